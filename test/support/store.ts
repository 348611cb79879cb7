import { DataDeduplicationService } from 'n8n-core';

// Long enough for the calls of executions that start together to overlap.
const roundTrip = () => new Promise((resolve) => setTimeout(resolve, 20));

/** n8n's store for Remove Duplicates, with its flaw: each call rewrites a whole row, unlocked. */
export const store = {
	rows: new Map(),
	calls: [],
	/** Awaited at the start of each call, which it may hold up or fail. */
	before: undefined,

	reset() {
		Object.assign(store, { rows: new Map(), calls: [], before: undefined });
	},
	keys: () => [...store.rows.values()].flat(),

	async rewrite(call, { workflow }, change) {
		store.calls.push(call);
		await store.before?.(call);
		const row = store.rows.get(workflow.id) ?? [];
		await roundTrip();
		store.rows.set(workflow.id, change(row));
		return row;
	},

	async checkProcessedAndRecord(keys, _scope, context, { maxEntries = Infinity }) {
		const row = await store.rewrite('claim', context, (old) =>
			[...new Set([...old, ...keys])].slice(-maxEntries),
		);
		return {
			new: keys.filter((key) => !row.includes(key)),
			processed: keys.filter((key) => row.includes(key)),
		};
	},

	getProcessedDataCount: async (_scope, { workflow }) => store.rows.get(workflow.id)?.length ?? 0,

	async removeProcessed(keys, _scope, context) {
		await store.rewrite('release', context, (old) => old.filter((key) => !keys.includes(key)));
	},
};

/** Gives n8n-core the store or, with false, makes it a host that has none. */
export function installStore(isPresent = true) {
	store.reset();
	DataDeduplicationService.instance = undefined;
	if (isPresent) void DataDeduplicationService.init(store);
}
