import { placeWarnings, resolvedPlace } from '../../address/places';
import { type View, withWarnings } from '../../records/views';
import { summaryOf } from '../../shipping/rates';
import { asJson, type Json, withoutBlanks } from '../../values/json';
import type { Item } from '../item';
import type { Outcome, SaleRequest } from './guard/outcome';
import type { Booking } from './rate';

// The output items of every operation that spends money.

export interface Description {
	view: View;
	/** Absent for a return. */
	sale?: SaleRequest;
	/** The address in the request, to compare with the place that Zipnova made of it. */
	address?: Json;
	/** Doubts that were not held for. The steps before the purchase add to them. */
	warnings: string[];
	/** What was done to the values, which says nothing about a shipment that already existed. */
	readingWarnings?: string[];
}

export function createdItem(item: Item, purchase: Description, outcome: Outcome): Json {
	const { view, address = {}, warnings, readingWarnings = [] } = purchase;
	const { record, alreadyExisted, chosenRate, duplicates } = outcome;
	const resolved = asJson(record.destination);
	const json = {
		...view(record),
		...withoutBlanks({ logistic_type: record.logistic_type }),
		already_existed: alreadyExisted,
		...(alreadyExisted && { differences: outcome.differences ?? [] }),
		resolved_destination: resolvedPlace(resolved),
		...(chosenRate && { chosen_rate: chosenRate }),
		...(outcome.cancelledDuplicate && { cancelled_duplicate_id: outcome.cancelledDuplicate }),
		...(duplicates?.length && { duplicate_ids: duplicates }),
	};
	return withWarnings(json, [
		...(outcome.warnings ?? []),
		...warnings,
		...(alreadyExisted ? [] : readingWarnings),
		...placeWarnings(address, resolved, item.client.country),
	]);
}

type Rehearsal = { existing: Json } | (Booking & { request: Json; resolved: Json });

/** `request` is null and the cost 0 when the real run would send nothing. */
export function rehearsedItem(purchase: Description, rehearsal: Rehearsal): Json {
	const { sale, warnings, readingWarnings = [] } = purchase;
	const common = {
		dry_run: true,
		...(sale && { external_id: sale.externalId }),
		already_existed: true,
		cost_incl_tax: 0,
		min_cost_incl_tax: 0,
		max_cost_incl_tax: 0,
		resolved_destination: resolvedPlace({}),
		warnings,
		request: null,
	};
	if ('existing' in rehearsal) return { ...common, ...rehearsal.existing };

	const { request, resolved, chosen, offered } = rehearsal;
	const costs = (chosen ? [chosen] : offered).flatMap(({ cost }) => cost ?? []);
	return {
		...common,
		already_existed: false,
		cost_incl_tax: chosen?.cost ?? null,
		min_cost_incl_tax: costs.length ? Math.min(...costs) : null,
		max_cost_incl_tax: costs.length ? Math.max(...costs) : null,
		resolved_destination: resolvedPlace(resolved),
		warnings: [...warnings, ...readingWarnings],
		request,
		...(chosen ? { chosen_rate: summaryOf(chosen) } : { rates: offered.map(summaryOf) }),
	};
}
