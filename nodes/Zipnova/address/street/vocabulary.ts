import type { Country } from '../../../../credentials/hosts';

/** What a word does in an address. Any word not listed here is part of a name. */
export type Role =
	| 'streetType' // Calle 7
	| 'road' // Ruta Nacional 8
	| 'compass' // Oriente 172
	| 'particle' // Lisandro de la Torre
	| 'month' // 9 de Julio
	| 'marker' // Nro 612
	| 'and' // Mitre y Belgrano
	| 'corner' // Mitre esq. Belgrano
	| 'between' // entre 7 y 8
	| 'floor' // piso 2, 2 piso
	| 'label' // depto 4, lote 12, CP 1900
	| 'area' // Barrio Norte
	| 'measure'; // 200 metros

type Words = Partial<Record<Role, string>>;

// Words are written as `fold` leaves them.
const EVERYWHERE: Words = {
	streetType: `calle cl cll calles avenida av ave avd avda boulevard bulevar boulevar bv bvd bvar blvd
		blvr blvad pasaje pj pje psje pasillo paseo diagonal diag dg callejon cortada camino cno senda sendero
		peatonal prolongacion prol ex`,
	road: 'ruta rutas rta autopista autovia carretera carret carr carrt ctra',
	compass: 'norte nte sur oriente ote poniente pte este oeste',
	particle: 'de del el la las los',
	month: `enero febrero marzo abril mayo junio julio agosto septiembre setiembre octubre noviembre
		diciembre feb sept set oct nov dic`,
	marker: 'n no nr nro nros num nmro numero numeros numeral altura alt al ext exterior',
	and: 'y',
	corner: 'esquina esq casi interseccion cruce',
	between: 'entre ent cruzamiento cruzamientos',
	floor: 'piso',
	label: `departamento depto depa dpto dto dep dpt dept dp apartamento apto apt interior int unidad uf
		oficina oficinas ofic ofi ofc of local locales loc lc casa cs timbre puerta torre edificio edif ed block bloque
		monoblock monobloque mb modulo tira escalera esc cuerpo nivel planta pb consultorio cons puesto stand
		pabellon boleteria anexo suite ph mezzanine loft duplex penthouse habitacion
		portero citofono cochera baulera estacionamiento
		galpon nave bodega manzana manzanas manz man mza mzna mzn mnz mna mz lote lotes lot lt lte ltes
		parcela sitio chacra seccion secc sector
		etapa fraccion casilla cc cuartel circunscripcion frente fondo parada
		cp postal tel telefono cel celular dni rut`,
	area: 'barrio bo brio bario paraje',
	measure: 'metros mts mt mtrs km kms kilometros cuadra cuadras viviendas viv vdas hs horas',
};

// "Francisco Villa" is a street in Mexico and "Colonia" one in Argentina.
const LOCAL: Record<Country, Words> = {
	ar: {
		road: 'nac prov pcial',
		area: 'country fonavi',
		label: 'escuela circ circuns sec lado enfrente',
	},
	cl: {
		area: 'villa poblacion pobl pob condominio cond comuna',
		label: 'paradero parad pdro hijuela hij parc pc pcla st blok rol box',
	},
	mx: {
		streetType: 'eje vial privada priv cerrada cda andador retorno calzada calz circuito cto',
		area: 'colonia col fraccionamiento fracc residencial infonavit fovissste',
		label: `sm smz smza smzna spmz supermz supermza supermanz supermanzana region reg rg zona tablaje tab catastral
			cat solar predio coto poligono altos despacho desp primaria secundaria telesecundaria`,
	},
};

const set = (words: string): ReadonlySet<string> => new Set(words.split(/\s+/));

/** Labels and areas that also name streets: Villa Rica, Puerta del Sol. */
export const ALSO_NAMES =
	set(`torre parada puerta casa villa planta nave frente fondo solar coto zona
	region unidad bodega hijuela chacra cuartel st altos poligono portero`);

/** Those that can also end a name: Manuel Díaz Torre, Bernardino Parada. */
export const SURNAMES = set('torre parada puerta villa solar coto portero');

/** Those that are no name even after an article: Fracción del Lote 4. */
export const PLOTS = set('lote manzana parcela local');

/** What a home inside a building is called. */
export const FLATS = set('departamento depto depa dpto dto interior int');

/** Estates that go by a number where it follows at once: Villa 31, unlike Villa Rica 31. */
export const ESTATES = set('villa asentamiento');

/** What makes a road a numbered one: Carretera Federal 57, unlike Carretera Austral 380. */
export const ROAD_CLASSES =
	set(`nacional nac federal fed estatal provincial prov pcial internacional
	libre cuota mexico mex`);

/** Names that stand before their street's type: Gran Avenida, Tercera Calle. */
export const RANKS =
	set(`gran primer primera segundo segunda tercer tercera cuarta quinta sexta septima
	octava novena decima`);

/** What a year can follow: Constitución de 1853. */
export const EVENTS = set(
	'constitucion revolucion asamblea congreso heroes martires batalla gesta',
);

function index(...lists: Words[]): Map<string, Role> {
	return new Map(
		lists
			.flatMap((list) => Object.entries(list) as Array<[Role, string]>)
			.flatMap(([role, words]) => words.split(/\s+/).map((word): [string, Role] => [word, role])),
	);
}

export const VOCABULARY: Record<Country, ReadonlyMap<string, Role>> = {
	ar: index(EVERYWHERE, LOCAL.ar),
	cl: index(EVERYWHERE, LOCAL.cl),
	mx: index(EVERYWHERE, LOCAL.mx),
};
