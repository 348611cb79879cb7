import { placeWarnings, resolvedPlace } from '../../address/places';
import { type View, withWarnings } from '../../records/views';
import { asJson, type Json } from '../../values/json';
import type { Item } from '../item';
import type { Outcome } from './guard/outcome';

interface Sent {
	/** The address in the request, to compare with the place that Zipnova made of it. */
	address: unknown;
	warnings: string[];
}

/** The output item of every operation that spends money. */
export function createdItem(item: Item, outcome: Outcome, view: View, sent?: Sent): Json {
	const { record, alreadyExisted, chosenRate, duplicates } = outcome;
	const resolved = asJson(record.destination);
	const json = {
		...view(record),
		already_existed: alreadyExisted,
		resolved_destination: resolvedPlace(resolved),
		...(chosenRate && { chosen_rate: chosenRate }),
		...(outcome.cancelledDuplicate && { cancelled_duplicate_id: outcome.cancelledDuplicate }),
		...(duplicates?.length && { duplicate_ids: duplicates }),
	};
	return withWarnings(json, [
		...(outcome.warnings ?? []),
		...(sent && !alreadyExisted ? sent.warnings : []),
		...(sent ? placeWarnings(asJson(sent.address), resolved, item.client.country) : []),
	]);
}
