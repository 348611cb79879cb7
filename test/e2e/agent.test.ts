import { once } from 'node:events';

import express from 'express';

import {
	chain,
	credentialsOf,
	manualTrigger,
	node,
	withCredential,
} from '../../dev/host/workflows';
import { MATE, quote, shipment } from '../support/sales';
import { byId } from '../support/zipnova';
import { useN8n } from './n8n';

const n8n = useN8n();

/** A chat model that gives these replies in turn, and keeps what it was asked. */
async function scriptedModel(replies) {
	const asked = [];
	const app = express().post('/v1/chat/completions', express.json(), (request, response) => {
		const message = { role: 'assistant', content: null, ...replies[asked.length]() };
		asked.push(request.body);
		response.json({
			id: `reply-${asked.length}`,
			object: 'chat.completion',
			model: 'scripted',
			choices: [{ index: 0, message, finish_reason: message.tool_calls ? 'tool_calls' : 'stop' }],
			usage: { prompt_tokens: 1, completion_tokens: 1, total_tokens: 2 },
		});
	});
	const server = app.listen(0, '127.0.0.1');
	await once(server, 'listening');
	return {
		asked,
		url: `http://127.0.0.1:${server.address().port}/v1`,
		close: () => server.close(),
	};
}

const call = (name, input) => ({
	tool_calls: [
		{ id: `call-${name}`, type: 'function', function: { name, arguments: JSON.stringify(input) } },
	],
});
const fromModel = (name, type = 'string') => `={{ $fromAI('${name}', '', '${type}') }}`;
const tool = (name, parameters) => node(name, 'n8n-nodes-zipnova.zipnovaTool', 1, parameters);

test('an agent quotes and tracks, across a token expiry', async () => {
	const { id } = n8n.sim.addShipment({ status: 'in_transit' });
	const model = await scriptedModel([
		() => call('Quote', { city: 'Córdoba', items: [MATE] }),
		() => (n8n.sim.expireAccessTokens(), call('Track', { id: String(id) })),
		() => ({ content: 'Done' }),
	]);
	const key = await n8n.api.createCredential('openAiApi', 'Scripted', {
		apiKey: 'none',
		url: model.url,
	});

	const agent = node('Agent', '@n8n/n8n-nodes-langchain.agent', 3, {
		promptType: 'define',
		text: 'Quote and track',
	});
	const workflow = chain('Agent', [manualTrigger(), agent]);
	const helpers = [
		[
			'ai_languageModel',
			node(
				'Model',
				'@n8n/n8n-nodes-langchain.lmChatOpenAi',
				1.2,
				{ model: byId('scripted') },
				{ credentials: credentialsOf(key) },
			),
		],
		[
			'ai_tool',
			tool('Quote', quote({ city: fromModel('city'), itemsJson: fromModel('items', 'json') })),
		],
		['ai_tool', tool('Track', shipment('getTracking', { shipmentId: byId(fromModel('id')) }))],
		[
			'ai_tool',
			tool(
				'Ship',
				shipment('create', { inputSource: 'storeOrder', storeOrder: fromModel('order', 'json') }),
			),
		],
	];
	for (const [type, helper] of helpers) {
		workflow.nodes.push(helper);
		workflow.connections[helper.name] = { [type]: [[{ node: 'Agent', type, index: 0 }]] };
	}
	const execution = await n8n.api
		.run(withCredential(workflow, n8n.credential))
		.finally(model.close);

	expect(execution.output('Agent')).toEqual([{ output: 'Done' }]);
	const told = Object.fromEntries(
		model.asked[0].tools.map(({ function: { name, description } }) => [name, description]),
	);
	expect(told).toMatchObject({
		Quote: expect.stringMatching(/free.*grams.*centimetres/i),
		Ship: expect.stringMatching(/spends money/i),
	});

	const [rates, events] = model.asked[2].messages
		.filter(({ role }) => role === 'tool')
		.map(({ content }) => content);
	expect(rates).toContain('"carrier_name":"Correo Ficticio"');
	expect(rates.length).toBeLessThan(4000);
	expect(events).toContain('"status":"in_transit"');
	expect(n8n.sent('/oauth/token').map(({ body }) => body.grant_type)).toEqual([
		'authorization_code',
		'refresh_token',
	]);
});
