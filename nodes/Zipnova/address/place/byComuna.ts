import { fold } from '../../values/text';
import { comunaInFull, comunaNamed, comunaRegions } from '../comunas';
import { isShortFor, knownRegion, regionName } from '../regions';
import { comunasIn } from './comunasInLines';
import type { Rule } from './rule';

// Chile, where the city is the comuna, and the comuna is the witness.

const SANTIAGO = 'Santiago';
const METROPOLITAN = regionName('RM', 'cl');
const ADVICE = "Put the comuna in 'City' and its region in 'State'.";

/** Regions that were cut out of another, under which old lists still have their comunas. */
const FORMERLY_IN: Record<string, string> = {
	Ñuble: 'Biobío',
	'Los Ríos': 'Los Lagos',
	'Arica y Parinacota': 'Tarapacá',
};

/** Comunas that give their name to a province, so that other comunas can lie "in" them. */
const PROVINCES = `Iquique, Tocopilla, Copiapó, Chañaral, Huasco, Valparaíso, Los Andes, Petorca,
	Quillota, San Antonio, San Felipe, Santiago, Melipilla, Talagante, Talca, Cauquenes, Curicó,
	Linares, Concepción, Arauco, Valdivia, Osorno, Llanquihue, Palena, Coyhaique`
	.split(',')
	.map(fold);

/** Santiago is one comuna, and also the city of more than thirty. "Santiago Centro" is the comuna. */
const isWholeCity = (city: string) =>
	/^(?:gran)?(?:santiago|stgo)(?:de)?(?:chile)?$/.test(fold(city));

/** "San Pedro" is also short for comunas of other regions, so it gives none. */
function onlyRegion(comuna: string): string | undefined {
	const [region, other] = comunaRegions(comuna);
	return other ? undefined : region;
}

/** "Santiago" and "Los Aromos 123, Ñuñoa". */
export const comunaInLines: Rule = ({ city = '', street = '', streetExtras = '' }) => {
	if (!isWholeCity(city) && comunaNamed(city) !== SANTIAGO) return undefined;
	const isNear = (comuna: string) => comunaRegions(comuna)[0] === METROPOLITAN;
	const mentions = comunasIn(street, streetExtras).filter(
		({ comuna, isSure }) => isSure || isNear(comuna),
	);
	// Beside a comuna that is named as one, the others are buildings and stations.
	const sure = mentions.filter(({ isSure }) => isSure);
	const named = [...new Set((sure.length ? sure : mentions).map(({ comuna }) => comuna))];
	if (named.every((comuna) => comuna === SANTIAGO)) return undefined;
	const [comuna, other] = named;
	if (sure.length && !other && isNear(comuna) && isWholeCity(city)) {
		return {
			city: comuna,
			warning: `The address names the comuna ${comuna}, so that was sent, not "${city}"`,
		};
	}
	return {
		evidence: `The comuna is "${city}", but the address names ${named.join(' and ')}`,
		advice: `${ADVICE} If the comuna is Santiago, end the address with "comuna Santiago".`,
	};
};

/** "Santiago" and "Maipú". */
export const comunaAsState: Rule = ({ city = '', state = '' }) => {
	const comuna = knownRegion(state, 'cl') ? undefined : comunaNamed(state);
	const region = comuna && onlyRegion(comuna);
	if (!region) return undefined;
	const sent = `The state "${state}" is a comuna, so`;
	const moved = { city: comuna, state: region, warning: `${sent} ${comuna} in ${region} was sent` };
	const kept = { state: region, warning: `${sent} its region was sent: ${region}` };
	const conflict = {
		evidence: `The city "${city}" and the state "${state}" are two different places`,
		advice: ADVICE,
	};

	const own = isWholeCity(city) ? SANTIAGO : comunaNamed(city);
	if (own === comuna) return kept;
	const wider = isWholeCity(city) ? METROPOLITAN : !own && knownRegion(city, 'cl');
	if (wider && comuna !== SANTIAGO) return wider === region ? moved : conflict;
	const isProvince = PROVINCES.includes(fold(comuna));
	if (own) return isProvince && comunaRegions(own).includes(region) ? kept : conflict;
	return isProvince ? kept : { ...moved, locality: city || undefined };
};

/** "Pto. Montt" and "STGO". */
export const shortComuna: Rule = ({ city = '' }) => {
	const full = comunaInFull(city);
	if (full === city) return undefined;
	return { city: full, warning: `The comuna "${city}" was sent as ${full}` };
};

/** "Ñuñoa" under no region or under "13", and "Chillán" under "Biobío". */
export const regionOfComuna: Rule = ({ city = '', state }) => {
	if (!state) {
		const region = onlyRegion(city);
		if (!region) return undefined;
		return {
			state: region,
			warning: `The order gives no region, so that of ${city} was sent: ${region}`,
		};
	}
	const given = knownRegion(state, 'cl');
	const regions = comunaRegions(city);
	// "Los Lagos" under Los Lagos may be the region twice, and not the comuna in Los Ríos.
	if (given && (regions.includes(given) || knownRegion(city, 'cl') === given)) return undefined;
	const region = regions.find((one) =>
		given ? FORMERLY_IN[one] === given : isShortFor(state, one, 'cl'),
	);
	if (!region) return undefined;
	return { state: region, warning: `${city} is in ${region}, so that was sent, not "${state}"` };
};
