import { type Doubt, USUAL_HOLDS, weigh } from '../../shipping/holds';
import { HOLD_CODES, type HoldCode } from '../../values/errorCodes';
import { readChoice, readList } from '../../values/text';
import type { Item } from '../item';

const LABEL = "'Hold For'";

/** Version 1 holds for nothing unasked, so that saved workflows ship what they shipped. */
export function holdsFor({ options, context }: Item): readonly HoldCode[] {
	// An expression that gives nothing must not switch the holds off. An empty list does.
	const entries = readList(options.holdFor, LABEL);
	if (!entries.length && !Array.isArray(options.holdFor)) {
		return context.getNode().typeVersion > 1 ? USUAL_HOLDS : [];
	}
	return entries.flatMap((entry) => readChoice(entry, LABEL, HOLD_CODES) ?? []);
}

export const check = (item: Item, doubts: Doubt[]): string[] => weigh(doubts, holdsFor(item));
