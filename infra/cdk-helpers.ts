import { Stack, Validations } from 'aws-cdk-lib';
import type { Construct } from 'constructs';

const HELPER_IDS = /^(BucketNotificationsHandler|Custom::CDKBucketDeployment)/;

/** CDK adds two functions of its own to the stack, to connect the bucket's events and to copy the pages. */
export function acknowledgeCdkHelpers(scope: Construct): void {
  for (const helper of Stack.of(scope).node.children.filter(({ node }) => HELPER_IDS.test(node.id))) {
    Validations.of(helper).acknowledge(
      { id: 'AwsSolutions-IAM4', reason: "CDK gives its helper AWS's managed policy for writing logs." },
      { id: 'AwsSolutions-IAM5', reason: 'CDK lets its helper, which runs only in a deployment, copy any page.' },
      { id: 'AwsSolutions-L1', reason: "CDK chooses its helper's runtime." },
    );
  }
}
