import { randomUUID } from 'node:crypto';

import { API_KEY, CLIENT, startSimulator } from '../../dev/simulator';
import { setClockSpeed } from './clock';
import { execute, makeNode } from './engine';
import { installStore } from './store';

export const CONTINUE = { onError: 'continueRegularOutput' };
export const ERROR_OUTPUT = { onError: 'continueErrorOutput' };
export const V1_1 = { typeVersion: 1.1 };
export const V1_2 = { typeVersion: 1.2 };
export const RETRY = { retryOnFail: true, maxTries: 3, waitBetweenTries: 1 };

export const byId = (value) => ({ __rl: true, mode: 'id', value: String(value) });
export const byExternalId = (value) => ({ __rl: true, mode: 'externalId', value });
export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** An OAuth2 credential as n8n resolves it. Its URL expressions are tested in real n8n. */
export function oAuth2(simulator, scopes) {
	return {
		id: randomUUID(),
		type: 'zipnovaOAuth2Api',
		data: {
			country: simulator.settings.country,
			baseUrl: simulator.url,
			clientId: CLIENT.id,
			clientSecret: CLIENT.secret,
			grantType: 'authorizationCode',
			authentication: 'body',
			accessTokenUrl: `${simulator.url}/oauth/token`,
			oauthTokenData: simulator.issueTokens(scopes),
		},
	};
}

export function apiToken(data) {
	return {
		id: randomUUID(),
		type: 'zipnovaApi',
		data: { country: 'ar', apiToken: API_KEY.token, apiSecret: API_KEY.secret, ...data },
	};
}

/** Gives each test its own simulator and a connected credential. */
export function useZipnova() {
	const started = [];
	const z = {
		sim: undefined,
		credential: undefined,

		start(parameters, items = [{}], settings = {}, execution = {}) {
			const nodes = [parameters]
				.flat()
				.map((one, at) => makeNode(`Zipnova${at || ''}`, 'zipnova', one, z.credential, settings));
			return execute(nodes, items, z.credential, execution);
		},
		run: (...args) => z.start(...args).finished,

		/** The output of a run that has to succeed. */
		async output(...args) {
			const { output, error } = await z.run(...args);
			if (error) throw new Error(`${error.message} | ${error.description}`);
			return output;
		},

		/** What a run that has to fail tells the user. */
		async refusal(...args) {
			const { output, error } = await z.run(...args);
			if (!error) throw new Error(`Expected a refusal, got ${JSON.stringify(output)}`);
			return `${error.message} | ${error.description}`;
		},

		/** The `error` of each item, on node version 1.1 with Continue On Fail. */
		async errors(parameters, items = [{}], settings = {}) {
			const output = await z.output(parameters, items, { ...V1_1, ...CONTINUE, ...settings });
			return output.map(({ error }) => error);
		},

		sent: (route) => z.sim.requests.filter(({ method, path }) => `${method} ${path}` === route),
		lastBody: (route) =>
			z.sim.requests.findLast(({ method, path }) => `${method} ${path}` === route).body,
		live: () => z.sim.state.shipments.filter(({ status }) => status !== 'cancelled'),

		moveTo(country) {
			z.sim.reset({ country });
			z.credential = oAuth2(z.sim);
		},
	};

	beforeEach(async () => {
		setClockSpeed(1);
		installStore();
		z.sim = await startSimulator();
		z.credential = oAuth2(z.sim);
		started.push(z.sim);
	});
	// Closed last, so that no two tests share a port, and with it the node's state for that host.
	afterAll(() => Promise.all(started.map((simulator) => simulator.close())));
	return z;
}
