import { SETTINGS } from '../../../lib/topology.ts';

export function functionOf({ resources }, name) {
  return resources[`Pipeline${name[0].toUpperCase()}${name.slice(1)}Function`];
}

/** IAM's and CloudFront's patterns, in which `*` is any text, slashes included. */
export function matches(pattern, text) {
  return new RegExp(`^${pattern.split('*').map(RegExp.escape).join('.*')}$`, 's').test(text);
}

/** Every statement that applies to a function's role. */
export function statementsOf(template, name) {
  const role = functionOf(template, name).Role.replace('.Arn', '');
  return template
    .ofKind('IAM::Policy')
    .filter(({ Roles }) => Roles?.includes(role))
    .flatMap(({ PolicyDocument }) => PolicyDocument.Statement);
}

/** Decides as IAM would, for the little of its language that the roles use. Anything more is an error, not a pass. */
export function allows(statements, { action, resource, partitionKeys = [] }) {
  return statements.some(({ Effect, Action, Resource, Condition = {}, ...otherElements }) => {
    const { 'ForAllValues:StringLike': forAll = {}, ...otherOperators } = Condition;
    const { 'dynamodb:LeadingKeys': leadingKeys = '*', ...otherKeys } = forAll;
    const unknown = Object.keys({ ...otherElements, ...otherOperators, ...otherKeys });
    if (Effect !== 'Allow' || unknown.length > 0) throw new Error(`Cannot judge ${Effect} with ${unknown}`);

    const among = (patterns, text) => [patterns].flat().some((pattern) => matches(pattern, text));
    return among(Action, action) && among(Resource, resource) && partitionKeys.every((key) => among(leadingKeys, key));
  });
}

/** The recorded calls that the template would refuse. A resource is whatever the function's environment points at. */
export function refusals(template, calls) {
  return calls.flatMap(({ name, action, setting, key, partitionKeys }) => {
    const target = functionOf(template, name).Environment.Variables[SETTINGS[setting]];
    const resource = key === undefined ? `${target}.Arn` : `${target}.Arn/${key}`;
    if (allows(statementsOf(template, name), { action, resource, partitionKeys })) return [];
    return [`${name} may not ${action} on ${[resource, ...(partitionKeys ?? [])].join(' ')}`];
  });
}
