import { fold, foldedWords } from '../values/text';
import { regionName } from './regions';

/**
 * Chile's 346 comunas, by the ISO code of their region. From commerceguys/addressing (MIT, © 2014-2019
 * Bojan Zivanovic and contributors), which first generated them from Google's address data.
 */
export const COMUNAS: Record<string, string> = {
	AP: 'Arica, Camarones, General Lagos, Putre',
	TA: 'Alto Hospicio, Camiña, Colchane, Huara, Iquique, Pica, Pozo Almonte',
	AN: `Antofagasta, Calama, María Elena, Mejillones, Ollagüe, San Pedro de Atacama, Sierra Gorda,
		Taltal, Tocopilla`,
	AT: `Alto del Carmen, Caldera, Chañaral, Copiapó, Diego de Almagro, Freirina, Huasco,
		Tierra Amarilla, Vallenar`,
	CO: `Andacollo, Canela, Combarbalá, Coquimbo, Illapel, La Higuera, La Serena, Los Vilos,
		Monte Patria, Ovalle, Paihuano, Punitaqui, Río Hurtado, Salamanca, Vicuña`,
	VS: `Algarrobo, Cabildo, Calle Larga, Cartagena, Casablanca, Catemu, Concón, El Quisco, El Tabo,
		Hijuelas, Isla de Pascua, Juan Fernández, La Calera, La Cruz, La Ligua, Limache, Llaillay,
		Los Andes, Nogales, Olmué, Panquehue, Papudo, Petorca, Puchuncaví, Putaendo, Quillota, Quilpué,
		Quintero, Rinconada, San Antonio, San Esteban, San Felipe, Santa María, Santo Domingo,
		Valparaíso, Villa Alemana, Viña del Mar, Zapallar`,
	RM: `Alhué, Buin, Calera de Tango, Cerrillos, Cerro Navia, Colina, Conchalí, Curacaví, El Bosque,
		El Monte, Estación Central, Huechuraba, Independencia, Isla de Maipo, La Cisterna, La Florida,
		La Granja, La Pintana, La Reina, Lampa, Las Condes, Lo Barnechea, Lo Espejo, Lo Prado, Macul,
		Maipú, María Pinto, Melipilla, Ñuñoa, Padre Hurtado, Paine, Pedro Aguirre Cerda, Peñaflor,
		Peñalolén, Pirque, Providencia, Pudahuel, Puente Alto, Quilicura, Quinta Normal, Recoleta, Renca,
		San Bernardo, San Joaquín, San José de Maipo, San Miguel, San Pedro, San Ramón, Santiago,
		Talagante, Tiltil, Vitacura`,
	LI: `Chépica, Chimbarongo, Codegua, Coínco, Coltauco, Doñihue, Graneros, La Estrella, Las Cabras,
		Litueche, Lolol, Machalí, Malloa, Marchigüe, Nancagua, Navidad, Olivar, Palmilla, Paredones,
		Peralillo, Peumo, Pichidegua, Pichilemu, Placilla, Pumanque, Quinta de Tilcoco, Rancagua, Rengo,
		Requínoa, San Fernando, San Francisco de Mostazal, San Vicente de Tagua Tagua, Santa Cruz`,
	ML: `Cauquenes, Chanco, Colbún, Constitución, Curepto, Curicó, Empedrado, Hualañé, Licantén,
		Linares, Longaví, Maule, Molina, Parral, Pelarco, Pelluhue, Pencahue, Rauco, Retiro, Río Claro,
		Romeral, Sagrada Familia, San Clemente, San Javier de Loncomilla, San Rafael, Talca, Teno,
		Vichuquén, Villa Alegre, Yerbas Buenas`,
	NB: `Bulnes, Chillán, Chillán Viejo, Cobquecura, Coelemu, Coihueco, El Carmen, Ninhue, Ñiquén,
		Pemuco, Pinto, Portezuelo, Quillón, Quirihue, Ránquil, San Carlos, San Fabián, San Ignacio,
		San Nicolás, Treguaco, Yungay`,
	BI: `Alto Biobío, Antuco, Arauco, Cabrero, Cañete, Chiguayante, Concepción, Contulmo, Coronel,
		Curanilahue, Florida, Hualpén, Hualqui, Laja, Lebu, Los Álamos, Los Ángeles, Lota, Mulchén,
		Nacimiento, Negrete, Penco, Quilaco, Quilleco, San Pedro de la Paz, San Rosendo, Santa Bárbara,
		Santa Juana, Talcahuano, Tirúa, Tomé, Tucapel, Yumbel`,
	AR: `Angol, Carahue, Cholchol, Collipulli, Cunco, Curacautín, Curarrehue, Ercilla, Freire,
		Galvarino, Gorbea, Lautaro, Loncoche, Lonquimay, Los Sauces, Lumaco, Melipeuco, Nueva Imperial,
		Padre Las Casas, Perquenco, Pitrufquén, Pucón, Purén, Renaico, Saavedra, Temuco, Teodoro Schmidt,
		Toltén, Traiguén, Victoria, Vilcún, Villarrica`,
	LR: `Corral, Futrono, La Unión, Lago Ranco, Lanco, Los Lagos, Máfil, Mariquina, Paillaco,
		Panguipulli, Río Bueno, Valdivia`,
	LL: `Ancud, Calbuco, Castro, Chaitén, Chonchi, Cochamó, Curaco de Vélez, Dalcahue, Fresia,
		Frutillar, Futaleufú, Hualaihué, Llanquihue, Los Muermos, Maullín, Osorno, Palena, Puerto Montt,
		Puerto Octay, Puerto Varas, Puqueldón, Purranque, Puyehue, Queilén, Quellón, Quemchi, Quinchao,
		Río Negro, San Juan de la Costa, San Pablo`,
	AI: `Aysén, Chile Chico, Cisnes, Cochrane, Coyhaique, Guaitecas, Lago Verde, O'Higgins, Río Ibáñez,
		Tortel`,
	MA: `Antártica, Cabo de Hornos, Laguna Blanca, Natales, Porvenir, Primavera, Punta Arenas,
		Río Verde, San Gregorio, Timaukel, Torres del Paine`,
};

/** Other official spellings. Which of the two Zipnova knows is not known, so each is sent as typed. */
const ALSO_SPELT: Record<string, string> = {
	Aysén: 'Aisén',
	'La Calera': 'Calera',
	Marchigüe: 'Marchihue',
	Paihuano: 'Paiguano',
	'San Francisco de Mostazal': 'Mostazal',
	'San Javier de Loncomilla': 'San Javier',
	'San Vicente de Tagua Tagua': 'San Vicente',
	Treguaco: 'Trehuaco',
};

const ALL = Object.entries(COMUNAS).flatMap(([code, names]) =>
	names
		.split(/,\s+/)
		.flatMap((name) => [name, ALSO_SPELT[name] ?? []].flat())
		.map((written) => ({
			region: regionName(code, 'cl'),
			written,
			words: foldedWords(written).join(' '),
		})),
);
const BY_NAME = new Map(ALL.map((comuna) => [fold(comuna.written), comuna]));

/** What people write, and the comuna's own words. */
const SHORT_FORMS: Array<[RegExp, string]> = [
	[/^pto /, 'puerto '],
	[/^pta /, 'punta '],
	[/^valpo$/, 'valparaiso'],
	[/^pte /, 'puente '],
	[/^st(?=[ao] )/, 'sant'],
	[/^(?:stgo|santiago)(?: centro)?$/, 'santiago'],
	[/^vina$/, 'vina del mar'],
	[/^puerto (?=natales|aysen)/, ''],
	[/^coihaique$/, 'coyhaique'],
	[/^llay ?llay$/, 'llaillay'],
	[/^est /, 'estacion '],
];

/** The comuna that a name such as "Pto. Montt" is short for. Any other name passes through. */
export function comunaInFull(name: string): string {
	const typed = foldedWords(name).join(' ');
	const full = SHORT_FORMS.reduce((words, [short, long]) => words.replace(short, long), typed);
	return (full !== typed && BY_NAME.get(fold(full))?.written) || name;
}

/** The table's spelling of a comuna's name or short form. */
export function comunaNamed(name: string): string | undefined {
	return BY_NAME.get(fold(comunaInFull(name)))?.written;
}

/**
 * The region of a comuna, then those where its name is short for another, as "San Pedro" and
 * "Florida" are. None if it is no comuna's name.
 */
export function comunaRegions(comuna: string): string[] {
	const own = BY_NAME.get(fold(comuna));
	if (!own) return [];
	const longer = ALL.filter(
		({ words }) => words.startsWith(`${own.words} `) || words === `la ${own.words}`,
	);
	return [...new Set([own, ...longer].map(({ region }) => region))];
}
