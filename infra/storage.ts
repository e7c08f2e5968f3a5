import { Duration, RemovalPolicy } from 'aws-cdk-lib';
import { AttributeType, BillingMode, Table } from 'aws-cdk-lib/aws-dynamodb';
import { Bucket, HttpMethods, type LifecycleRule } from 'aws-cdk-lib/aws-s3';
import { Construct } from 'constructs';
import { FOLDERS } from '../lib/store/keys.ts';
import { TABLE_KEYS } from '../lib/topology.ts';
import type { Logs } from './logs.ts';
import { PRIVATE_BUCKET } from './private-bucket.ts';

interface StorageProps {
  readonly logs: Logs;
  readonly domainName: string | undefined;
  readonly uploadDays: number | undefined;
}

/** The record of every election. It outlives the stack. */
export class Storage extends Construct {
  readonly bucket: Bucket;
  readonly table: Table;

  constructor(scope: Construct, id: string, { logs, domainName, uploadDays }: StorageProps) {
    super(scope, id);

    // The distribution's headers name this bucket, so the bucket cannot name the distribution in turn.
    // Nothing is lost: the signature on a request is what admits it.
    const deskOrigin = `https://${domainName ?? '*.cloudfront.net'}`;

    this.bucket = new Bucket(this, 'Bucket', {
      ...PRIVATE_BUCKET,
      ...logs.bucketAccess('data'),
      versioned: true,
      cors: [
        { allowedOrigins: [deskOrigin], allowedMethods: [HttpMethods.GET, HttpMethods.POST], allowedHeaders: ['*'] },
      ],
      lifecycleRules: [{ abortIncompleteMultipartUploadAfter: Duration.days(7) }, ...uploadExpiry(uploadDays)],
    });

    this.table = new Table(this, 'Table', {
      partitionKey: { name: TABLE_KEYS.partition, type: AttributeType.STRING },
      sortKey: { name: TABLE_KEYS.sort, type: AttributeType.STRING },
      billingMode: BillingMode.PAY_PER_REQUEST,
      pointInTimeRecoverySpecification: { pointInTimeRecoveryEnabled: true },
      deletionProtection: true,
      removalPolicy: RemovalPolicy.RETAIN,
    });
  }
}

function uploadExpiry(days: number | undefined): LifecycleRule[] {
  if (days === undefined) return [];
  const age = Duration.days(days);
  return [{ prefix: FOLDERS.uploads, expiration: age, noncurrentVersionExpiration: age }];
}
