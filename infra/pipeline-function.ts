import { Duration, Validations } from 'aws-cdk-lib';
import { Metric } from 'aws-cdk-lib/aws-cloudwatch';
import { Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { Architecture, Code, Function as LambdaFunction, RecursiveLoop, Runtime } from 'aws-cdk-lib/aws-lambda';
import { Construct } from 'constructs';
import { type FunctionName, FUNCTIONS, type MetricName, METRICS, QUEUES } from '../lib/topology.ts';
import { type Resources, statementsFor } from './access.ts';
import { built } from './built.ts';
import type { Logs } from './logs.ts';

interface PipelineFunctionProps {
  readonly name: FunctionName;
  readonly deployment: string;
  readonly resources: Resources;
  readonly environment: Record<string, string>;
  readonly logs: Logs;
  readonly concurrency: number | undefined;
}

/** One of the functions, with a role that allows its `access` and its own log, and nothing else. */
export class PipelineFunction extends Construct {
  readonly lambda: LambdaFunction;
  private readonly service: string;

  constructor(scope: Construct, id: string, props: PipelineFunctionProps) {
    super(scope, id);
    const { name, deployment, resources, environment, logs, concurrency } = props;
    const { description, memoryMiB, timeoutSeconds, access } = FUNCTIONS[name];
    this.service = `${deployment}-${name}`;

    const logGroup = logs.group(id);
    const role = new Role(this, 'Role', { assumedBy: new ServicePrincipal('lambda.amazonaws.com') });
    logGroup.grantWrite(role);
    Validations.of(role).acknowledge({
      id: 'AwsSolutions-IAM5',
      reason: 'The only wildcards are the objects within a named folder, whose keys are not known in advance.',
    });

    // Lambda takes a chain of about 16 messages for a runaway and stops it, but a backlog can need more rounds.
    const wakesItself = access.send?.some((queue) => QUEUES[queue].consumer === name);

    this.lambda = new LambdaFunction(this, 'Function', {
      description,
      runtime: Runtime.NODEJS_24_X,
      architecture: Architecture.ARM_64,
      code: Code.fromAsset(built(`functions/${name}`)),
      handler: 'index.handler',
      memorySize: memoryMiB,
      timeout: Duration.seconds(timeoutSeconds),
      reservedConcurrentExecutions: concurrency,
      recursiveLoop: wakesItself ? RecursiveLoop.ALLOW : undefined,
      environment: { ...environment, POWERTOOLS_SERVICE_NAME: this.service },
      initialPolicy: statementsFor(access, resources),
      role,
      logGroup,
    });
    Validations.of(this.lambda).acknowledge({
      id: 'AwsSolutions-L1',
      reason: 'The bundles are built for Node 24 and tested on it. A newer runtime comes with a release.',
    });
  }

  /** The total of a metric that the function's own code publishes. */
  metric(metricName: MetricName): Metric {
    const dimensionsMap = { service: this.service };
    return new Metric({ namespace: METRICS.namespace, metricName, dimensionsMap, statistic: 'Sum' });
  }
}
