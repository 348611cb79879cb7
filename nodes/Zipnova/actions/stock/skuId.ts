import { idMode, listMode, locatorField, textMode } from '../../forms/locators';
import { readLocator } from '../../records/locator';
import { findSku } from '../../records/skus';
import { ExplainedError, required } from '../../values/errors';
import { readId } from '../../values/limits';
import { readText } from '../../values/text';
import type { Item } from '../item';
import { accountOf } from '../targets';

const LABEL = "'SKU'";

export const skuField = locatorField(
	'SKU',
	'skuId',
	[listMode('searchSkus'), textMode('By Code', 'sku', 'MATE-01'), idMode('58101')],
	{ required: true, typeOptions: { loadOptionsDependsOn: ['accountId.value'] } },
);

/** A code can look like a number, so only the chosen mode says which one it is. */
export async function skuPath(item: Item): Promise<string> {
	const { mode, value } = readLocator(item.parameter('skuId'));
	if (mode !== 'sku') return `/inventory/${required(readId(value, LABEL), LABEL)}`;

	const code = required(readText(value, LABEL), LABEL);
	const sku = await findSku(item.client, await accountOf(item), code);
	if (sku) return `/inventory/${Number(sku.id)}`;
	throw new ExplainedError(
		`No SKU has the code "${code}"`,
		"Check 'SKU' and 'Account'. The match is exact, letter case included.",
		'not_found',
	);
}
