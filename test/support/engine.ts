import { ExecutionLifecycleHooks, WorkflowExecute } from 'n8n-core';
import { createRunExecutionData, Workflow } from 'n8n-workflow';

import manifest from '../../package.json';

// Runs workflows in n8n's own engine. Only the credential store and the node loader stand in.

const passThrough = {
	description: { name: 'pass', version: 1, properties: [], inputs: ['main'], outputs: ['main'] },
	async execute() {
		return [this.getInputData()];
	},
};

const published = manifest.n8n.nodes.map((path) => {
	const [NodeType] = Object.values(jest.requireActual(path.replace(/^dist(.*)\.js$/, '../..$1')));
	return new NodeType();
});

export const NODE_TYPES = {
	pass: passThrough,
	...Object.fromEntries(
		published.map((type) => [`${manifest.name}.${type.description.name}`, type]),
	),
};

/** An input item with files, where a test otherwise gives only the JSON. */
export class FileItem {
	constructor(binary, json = {}) {
		Object.assign(this, { json, binary });
	}
}

const nodeTypes = {
	getByName: (type) => NODE_TYPES[type],
	getByNameAndVersion: (type) => NODE_TYPES[type],
	getKnownTypes: () => ({}),
};

function credentialsHelper(credential) {
	return {
		getParentTypes: (type) => (type === 'zipnovaOAuth2Api' ? ['oAuth2Api'] : []),
		// `forItem` stands for expressions in the credential.
		getDecrypted: async (_data, _details, _type, _mode, _run, _raw, scope) => ({
			...structuredClone(credential.data),
			...credential.forItem?.(scope.connectionInputData[scope.itemIndex].json),
		}),
		getCredentialsProperties: () => [],
		isCredentialUsableByNode: () => true,
		preAuthentication: async () => undefined,
		runPreAuthentication: async () => undefined,
		authenticate: async (data, _type, options) => ({
			...options,
			auth: { username: data.apiToken, password: data.apiSecret },
		}),
		async updateCredentialsOauthTokenData(_details, _type, data) {
			credential.data.oauthTokenData = structuredClone(data.oauthTokenData);
		},
	};
}

let executions = 0;

export function additionalData(credential, workflow, executionId = String(++executions)) {
	return {
		executionId,
		credentialsHelper: credentialsHelper(credential),
		hooks: new ExecutionLifecycleHooks('manual', executionId, workflow),
		currentNodeExecutionIndex: 0,
		webhookBaseUrl: 'https://n8n.example.com/webhook',
		webhookTestBaseUrl: 'https://n8n.example.com/webhook-test',
		webhookWaitingBaseUrl: 'https://n8n.example.com/webhook-waiting',
		formWaitingBaseUrl: 'https://n8n.example.com/form-waiting',
	};
}

export function makeNode(name, type, parameters, credential, settings = {}) {
	const authentication = credential.type === 'zipnovaApi' ? 'apiToken' : 'oAuth2';
	return {
		id: name,
		name,
		type: `n8n-nodes-zipnova.${type}`,
		typeVersion: 1,
		position: [0, 0],
		parameters: { authentication, ...structuredClone(parameters) },
		credentials: { [credential.type]: { id: credential.id, name: 'Zipnova' } },
		...settings,
	};
}

export function makeWorkflow(nodes, staticData = {}) {
	const links = nodes
		.slice(1)
		.map((next, at) => [nodes[at].name, { main: [[{ node: next.name, type: 'main', index: 0 }]] }]);
	return new Workflow({
		id: 'workflow',
		nodes,
		connections: Object.fromEntries(links),
		active: false,
		nodeTypes,
		staticData,
		settings: { executionOrder: 'v1', timezone: 'America/Argentina/Buenos_Aires' },
	});
}

/** Starts the nodes, in a row, on the items. `finished` gives what came out of the last one. */
export function execute(
	nodes,
	items,
	credential,
	{ mode = 'manual', contextData = {}, runs = 1, executionId } = {},
) {
	const start = {
		id: 'Start',
		name: 'Start',
		type: 'pass',
		typeVersion: 1,
		position: [0, 0],
		parameters: {},
	};
	const workflow = makeWorkflow([start, ...nodes]);
	const nodeExecutionStack = Array.from({ length: runs }, () => ({
		node: workflow.getNode('Start'),
		data: { main: [items.map((json) => (json instanceof FileItem ? { ...json } : { json }))] },
		source: null,
	}));
	const data = createRunExecutionData({ executionData: { nodeExecutionStack, contextData } });
	const running = new WorkflowExecute(
		additionalData(credential, workflow, executionId),
		mode,
		data,
	).processRunExecutionData(workflow);

	const finished = running.then(({ data: { resultData } }) => {
		const [main = [], failed = []] = resultData.runData[nodes.at(-1).name]?.[0].data?.main ?? [];
		return {
			items: main,
			output: main.map(({ json }) => json),
			errorOutput: failed.map(({ json }) => json),
			error: resultData.error,
			hints: resultData.runData[nodes.at(-1).name]?.[0].hints ?? [],
			contextData: JSON.parse(JSON.stringify(data.executionData.contextData)),
			saved: JSON.stringify(resultData),
		};
	});
	return { finished, cancel: () => running.cancel() };
}
