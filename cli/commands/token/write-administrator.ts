import { DynamoDBClient } from '@aws-sdk/client-dynamodb';
import { tokenRequestSchema, type NewToken, type TokenRequest } from '../../../lib/api/admin-schemas.ts';
import { expiryOf } from '../../../lib/api/admin/tokens.ts';
import { HttpProblem } from '../../../lib/api/problems.ts';
import { CLIENT_OPTIONS } from '../../../lib/store/client-options.ts';
import { Table } from '../../../lib/store/table.ts';
import { Tokens } from '../../../lib/store/tokens.ts';
import { EXIT, Failure } from '../../failure.ts';

const REMEDIES: Record<string, string> = {
  ResourceNotFoundException: "Check its name against the stack's output Table, and check AWS_REGION.",
  CredentialsProviderError: 'Sign in to AWS, or set AWS_PROFILE.',
  AccessDeniedException: 'These credentials need dynamodb:PutItem on it.',
};

/** Goes round the API, and so applies the API's rules for a token itself. */
export async function writeAdministrator(
  table: string,
  wish: Pick<TokenRequest, 'name' | 'expiresAt'>,
): Promise<NewToken> {
  const { data: request, error } = tokenRequestSchema.safeParse({ ...wish, role: 'administrator' });
  if (!request) throw new Failure(`--name: ${error.issues[0]?.message}.`, EXIT.usage);

  const dynamodb = new DynamoDBClient(CLIENT_OPTIONS);
  try {
    const grant = { ...request, expiresAt: expiryOf(request), createdBy: 'seatline token bootstrap' };
    return await new Tokens(new Table(dynamodb, table)).create(grant);
  } catch (error) {
    if (error instanceof HttpProblem) throw new Failure(`${error.message}.`);
    if (!(error instanceof Error)) throw error;
    throw new Failure(
      `Could not write to the table "${table}" (${error.message}). ${REMEDIES[error.name] ?? ''}`.trim(),
    );
  } finally {
    dynamodb.destroy();
  }
}
