import { App, Stack, Validations } from 'aws-cdk-lib';
import { AwsSolutionsChecks } from 'cdk-nag';
import cdkJson from '../cdk.json' with { type: 'json' };
import { propsFromContext } from './context.ts';
import { Seatline } from './seatline.ts';

// The cdk command would pass both settings, but it needs an account and this does not.
const app = new App({ context: cdkJson.context, outdir: process.env.CDK_OUTDIR ?? 'cdk.out' });
Validations.of(app).addPlugins(new AwsSolutionsChecks(app, { verbose: true }));

const stack = new Stack(app, String(app.node.getContext('stackName')), {
  description: 'Seatline: live seats from uploaded vote totals',
});
// CDK leaves the id `Default` out of names, so that the outputs are plainly Url, Bucket and Table.
new Seatline(stack, 'Default', propsFromContext(stack));

console.error(`Synthesized ${stack.stackName} in ${app.synth().directory}`);
