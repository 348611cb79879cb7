import { z } from 'zod';
import { ALL_SCOPES, CLIENT } from '../data/identity';
import type { Endpoint, Reply } from '../http/exchange';
import type { LoggedRequest } from '../http/faults';
import { ok } from '../http/route';
import type { World } from '../world';

type Fields = Partial<Record<string, string>>;

const fieldsSchema = z.record(z.string()).catch({});

export const oauthRoutes: Endpoint[] = [
	{ method: 'get', path: '/oauth/authorize', answer: showConsent },
	{ method: 'post', path: '/oauth/authorize', answer: recordDecision },
	{ method: 'post', path: '/oauth/token', answer: grantTokens },
];

function page(status: number, content: string): Reply {
	const head = '<meta charset="utf-8"><title>Zipnova simulator</title>';
	const style = 'font-family: sans-serif; max-width: 28rem; margin: 3rem auto';
	return {
		status,
		body: `<!DOCTYPE html><html lang="en">${head}<body style="${style}">${content}</body></html>`,
	};
}

function findProblem({ settings }: World, query: Fields): string | undefined {
	const { client_id, redirect_uri = '', response_type, scope = '', state } = query;
	if (client_id !== CLIENT.id) return 'invalid_client: unknown client_id';
	if (!settings.redirectUris.includes(redirect_uri))
		return 'invalid_client: redirect_uri is not registered';
	if (response_type !== 'code') return 'unsupported_response_type: response_type must be code';
	if (!state) return 'invalid_request: state is required';
	if (!isSubset(scope, ALL_SCOPES)) return 'invalid_scope: name known scopes, separated by spaces';
	return undefined;
}

function isSubset(scope: string, allowed: string[]): boolean {
	return scope.split(' ').every((name) => allowed.includes(name));
}

function showConsent(world: World, { query }: LoggedRequest): Reply {
	const problem = findProblem(world, query);
	if (problem) return page(400, `<h1>${problem}</h1>`);
	// The scopes were checked against a fixed list, so they need no escaping.
	const scopes = query.scope.split(' ').map((scope) => `<li>${scope}</li>`);
	// A form without an action posts to this same URL, query included.
	return page(
		200,
		`<h1>Zipnova simulator</h1>
		<p>An application asks for access to your account:</p>
		<ul>${scopes.join('')}</ul>
		<form method="post">
			<button name="decision" value="approve">Authorize</button>
			<button name="decision" value="deny">Deny</button>
		</form>`,
	);
}

function recordDecision(world: World, { query, body }: LoggedRequest): Reply {
	const problem = findProblem(world, query);
	if (problem) return page(400, `<h1>${problem}</h1>`);
	const callback = new URL(query.redirect_uri);
	if (fieldsSchema.parse(body).decision === 'approve') {
		const consent = { scopes: query.scope.split(' '), redirectUri: query.redirect_uri };
		callback.searchParams.set('code', world.grants.issueCode(consent));
	} else {
		callback.searchParams.set('error', 'access_denied');
	}
	callback.searchParams.set('state', query.state);
	return { status: 302, headers: { Location: callback.href } };
}

function tokenError(error: string, description: string): Reply {
	return {
		status: error === 'invalid_client' ? 401 : 400,
		body: { error, error_description: description },
	};
}

/** Only the body counts: the documentation promises neither the query nor a Basic header. */
function grantTokens(world: World, { body }: LoggedRequest): Reply {
	const fields: Fields = fieldsSchema.parse(body);
	if (fields.client_id !== CLIENT.id || fields.client_secret !== CLIENT.secret) {
		return tokenError('invalid_client', 'Client authentication failed');
	}
	if (fields.grant_type === 'authorization_code') return exchangeCode(world, fields);
	if (fields.grant_type === 'refresh_token') return refresh(world, fields);
	return tokenError('unsupported_grant_type', 'The grant type is not supported.');
}

function exchangeCode({ grants }: World, { code, redirect_uri }: Fields): Reply {
	if (!code || !redirect_uri)
		return tokenError('invalid_request', 'code and redirect_uri are required.');
	const tokens = grants.redeemCode(code, redirect_uri);
	return tokens
		? ok(tokens)
		: tokenError('invalid_grant', 'The code is unknown, used or for another callback.');
}

function refresh({ grants }: World, { refresh_token, scope }: Fields): Reply {
	if (!refresh_token) return tokenError('invalid_request', 'refresh_token is required.');
	const granted = grants.scopesOfRefreshToken(refresh_token);
	if (!granted) return tokenError('invalid_grant', 'The refresh token is invalid.');
	if (scope && !isSubset(scope, granted))
		return tokenError('invalid_scope', 'A refresh cannot widen the grant.');
	return ok(grants.rotate(refresh_token, scope ? scope.split(' ') : granted));
}
