import { createHash } from 'crypto';

import { asText } from '../values/json';

// Sync's only memory: a few words on the store's order, the same in every store. Orders keep them,
// so their spelling and their digests must never change. A Shopify tag holds 40 characters.

/** A shipment, with digests of what the order said when it was bought. */
export interface Booked {
	id: number;
	goods: string;
	address: string;
}

export interface Marks {
	booked?: Booked;
	/** The last stage that was written or, while the carrier's number was missing, the last status. */
	step?: string;
	/** What a person has been told: a code and a digest of its evidence. */
	told: string[];
	/** Names the order and its state, so that it does not count on a copy or after a cancellation. */
	done?: string;
}

const PREFIX = 'zipnova-';
/** The same on every order that waits for a person, so that the seller can search for it. */
const ATTENTION = `${PREFIX}attention`;
const BOOKED = /^zipnova-booked-(\d+)-([\da-f]{5})([\da-f]{5})$/;
const STEP = /^zipnova-at-([a-z_]+)$/;
const DONE = /^zipnova-done-([\da-f]{5})$/;
const TOLD = /^zipnova-(?!ship-|done-)([a-z_]+-[\da-f]{5})$/;
const RELEASE = /(?<![\w-])zipnova-ship-(\w+)/gi;

/** Short, as it is only compared with the same order's earlier value: one change in a million is missed. */
export const digest = (...parts: unknown[]): string =>
	createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 5);

// Not `foldedWords`, which is free to change.
const plain = (value: unknown) =>
	asText(value)
		.normalize('NFD')
		.replace(/\p{M}/gu, '')
		.toLowerCase()
		.match(/[\p{L}\p{N}]+/gu) ?? [];

/** Neither case, accents, spacing, blanks nor the order of the rows counts. */
export function digestOfRows(rows: unknown[][]): string {
	const texts = rows.map((row) => row.flatMap(plain).join(' '));
	return digest(texts.filter(Boolean).sort());
}

export const isMark = (word: string): boolean =>
	word === ATTENTION || [BOOKED, STEP, DONE, TOLD].some((pattern) => pattern.test(word));

export function readMarks(words: string[]): Marks {
	const matches = (pattern: RegExp) =>
		words.map((word) => pattern.exec(word)).filter((match) => match !== null);
	const [booked] = matches(BOOKED)
		.map(([, id, goods, address]) => ({ id: Number(id), goods, address }))
		.sort((a, b) => b.id - a.id);
	return {
		booked,
		step: matches(STEP).at(0)?.[1],
		told: matches(TOLD).map(([, told]) => told),
		done: matches(DONE).at(0)?.[1],
	};
}

export function wordsOf({ booked, step, told, done }: Marks): string[] {
	const words = [
		booked && `booked-${booked.id}-${booked.goods}${booked.address}`,
		step && `at-${step}`,
		...new Set(told),
		done && `done-${done}`,
	];
	return [
		...words.flatMap((word) => (word ? PREFIX + word : [])),
		...(told.length ? [ATTENTION] : []),
	];
}

export const sameWords = (one: string[], other: string[]): boolean =>
	one.toSorted().join() === other.toSorted().join();

export const releaseWord = (value: string): string => `${PREFIX}ship-${value}`;

/** The values of the release words in a text that only the seller can write. */
export const releasesIn = (text: string): string[] =>
	[...text.matchAll(RELEASE)].map(([, value]) => value.toLowerCase());
