import * as z from 'zod';
import { sha256 } from '../count/piece.ts';

/** One write of one key below `uploads/`. */
export interface Arrival {
  key: string;
  /** The local S3 keeps no versions. */
  versionId?: string | undefined;
  etag: string;
  size: number;
  at: string;
  sequencer: string;
  principal: string;
}

const eventRecordSchema = z.object({
  eventName: z.string(),
  eventTime: z.iso.datetime({ offset: true }),
  userIdentity: z.object({ principalId: z.string() }),
  s3: z.object({
    object: z.object({
      key: z.string(),
      size: z.number().default(0),
      eTag: z.string().default(''),
      versionId: z.string().nullish(),
      sequencer: z
        .string()
        .regex(/^[0-9A-F]*$/i)
        .default(''),
    }),
  }),
});

const notificationSchema = z.union([
  z.object({ Records: z.array(eventRecordSchema) }),
  z.object({ Event: z.literal('s3:TestEvent') }),
]);

export function plainEtag(etag = ''): string {
  return etag.replaceAll('"', '');
}

/** The files that an S3 notification announces. Folder markers, which consoles make, are not files. */
export function arrivalsIn(message: string): Arrival[] {
  const notification = notificationSchema.parse(JSON.parse(message));
  if (!('Records' in notification)) return [];
  return notification.Records.filter(({ eventName }) => eventName.startsWith('ObjectCreated:'))
    .map(({ eventTime, userIdentity, s3: { object } }) => ({
      key: decodeURIComponent(object.key.replaceAll('+', ' ')),
      versionId: object.versionId ?? undefined,
      etag: plainEtag(object.eTag),
      size: object.size,
      at: new Date(eventTime).toISOString(),
      sequencer: object.sequencer,
      principal: userIdentity.principalId,
    }))
    .filter((arrival) => !isFolderMarker(arrival));
}

export function isFolderMarker({ key, size }: Arrival): boolean {
  return size === 0 && key.endsWith('/');
}

/** What S3 would have sent for an arrival. */
export function notificationOf({ key, versionId, etag, size, at, sequencer, principal }: Arrival): string {
  const record: z.input<typeof eventRecordSchema> = {
    eventName: 'ObjectCreated:Put',
    eventTime: at,
    userIdentity: { principalId: principal },
    s3: { object: { key: encodeURIComponent(key), size, eTag: etag, versionId, sequencer } },
  };
  return JSON.stringify({ Records: [record] });
}

/** All uploads to one key have ids that begin alike, so that they can be found by it. */
export function uploadIdPrefix(key: string): string {
  return `${sha256(key).slice(0, 12)}-`;
}

/** The same for every delivery of one event, and different for the same bytes written again. */
export function uploadId({ key, versionId, etag, at, sequencer }: Arrival): string {
  return (
    uploadIdPrefix(key) + sha256(JSON.stringify(versionId ? [key, versionId] : [key, etag, at, sequencer])).slice(0, 12)
  );
}
