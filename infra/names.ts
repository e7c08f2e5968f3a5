import { Stack } from 'aws-cdk-lib';
import type { Construct } from 'constructs';

export function capitalised(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

/** A name that people can read, and that keeps a rehearsal's alarms and metrics apart from the live ones. */
export function deploymentName(scope: Construct): string {
  const stack = Stack.of(scope);
  const path = scope.node.scopes.slice(stack.node.scopes.length).map(({ node }) => node.id);
  return [stack.stackName, ...path.filter((id) => id !== 'Default')].join('-');
}
