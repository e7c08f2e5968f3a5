import { Bucket } from 'aws-cdk-lib/aws-s3';
import { BucketDeployment, CacheControl, Source } from 'aws-cdk-lib/aws-s3-deployment';
import { Construct } from 'constructs';
import { built } from './built.ts';
import type { Logs } from './logs.ts';
import { PRIVATE_BUCKET } from './private-bucket.ts';

/** Scripts and styles, each named after a hash of its content. */
export const ASSETS = 'assets/*';

/** The dashboard and the desk, in a bucket apart from the votes, so that CloudFront can read nothing else. */
export class Pages extends Construct {
  readonly bucket: Bucket;

  constructor(scope: Construct, id: string, logs: Logs) {
    super(scope, id);
    this.bucket = new Bucket(this, 'Bucket', { ...PRIVATE_BUCKET, ...logs.bucketAccess('pages') });

    // Assets go up before the pages that name them, and old ones stay for the pages that readers still hold.
    const common = {
      sources: [Source.asset(built('web'))],
      destinationBucket: this.bucket,
      prune: false,
      logGroup: logs.group('PageDeployment'),
    };
    const assets = new BucketDeployment(this, 'Assets', {
      ...common,
      exclude: ['*'],
      include: [ASSETS],
      cacheControl: [CacheControl.fromString('public, max-age=31536000, immutable')],
    });
    const html = new BucketDeployment(this, 'Html', {
      ...common,
      exclude: [ASSETS],
      cacheControl: [CacheControl.fromString('public, max-age=0, s-maxage=60')],
    });
    // The whole of `assets` includes the function that both deployments share, so this names the copying alone.
    html.node.findChild('CustomResource').node.addDependency(assets.node.findChild('CustomResource'));
  }
}
