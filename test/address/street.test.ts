import type { Country } from '../../credentials/hosts';
import { splitStreetLine } from '../../nodes/Zipnova/address/street';
import lines from './fixtures/street-lines.json';

type Split = [line: string, street: string, number: string, extras?: string];

function splits(topic: string, country: Country, cases: Split[]): void {
	describe(topic, () => {
		for (const [line, street, number, extras = ''] of cases) {
			it(line, () => {
				expect(splitStreetLine(line, '', country)).toEqual({
					kind: 'numbered',
					street,
					number,
					extras,
				});
			});
		}
	});
}

splits('names with numbers, dates and address words', 'ar', [
	['Av. 9 de Julio 1250', 'Av. 9 de Julio', '1250'],
	['Int. Alvear 450 int. 3', 'Int. Alvear', '450', 'int. 3'],
	['25 de Mayo 34', '25 de Mayo', '34'],
	['1° de Mayo 450', '1° de Mayo', '450'],
	['Pasaje 20 de Febrero de 1813 215', 'Pasaje 20 de Febrero de 1813', '215'],
	['Los 33 Orientales 450', 'Los 33 Orientales', '450'],
	['Regimiento 7 de Infantería 450', 'Regimiento 7 de Infantería', '450'],
	['Leandro N. Alem 45', 'Leandro N. Alem', '45'],
	['Av. Entre Ríos 450', 'Av. Entre Ríos', '450'],
	['Lisandro de la Torre 45', 'Lisandro de la Torre', '45'],
	['López y Planes 45', 'López y Planes', '45'],
	['Sn Martín 450', 'Sn Martín', '450'],
	['Corrientes Av. 1234', 'Corrientes Av.', '1234'],
	['Perón, Juan D. 450', 'Perón, Juan D.', '450'],
	['Laprida (Oeste) 318', 'Laprida (Oeste)', '318'],
	['1234 Corrientes', 'Corrientes', '1234'],
]);

splits('numbered streets and cross streets', 'ar', [
	['Calle 7 1234 2° B', 'Calle 7', '1234', '2° B'],
	['C. 7 1234', 'C. 7', '1234'],
	['7 1234', '7', '1234'],
	['Calle 3 bis 88', 'Calle 3 bis', '88'],
	['Calle N° 7 N° 1234', 'Calle N° 7', '1234'],
	['1134 N° 450', '1134', '450'],
	['Francia 55 N° 3456', 'Francia 55', '3456'],
	['Calle s/n 450', 'Calle s/n', '450'],
	['Calle 50 e/ 7 y 8 Nro 612', 'Calle 50', '612', 'e/ 7 y 8'],
	['Calle 50 (e/ 7 y 8) N° 612', 'Calle 50', '612', '(e/ 7 y 8)'],
	['Calle 50 entre 120 y 121 94', 'Calle 50', '94', 'entre 120 y 121'],
	['50 n°612 e/7y8', '50', '612', 'e/7y8'],
	['Mitre e/ Alsina e Irigoyen 45', 'Mitre', '45', 'e/ Alsina e Irigoyen'],
	['Diag. 74 esq. 12 N° 1500', 'Diag. 74 esq. 12', '1500'],
	['Mitre 450 esq. 25 de Mayo', 'Mitre', '450', 'esq. 25 de Mayo'],
]);

splits('routes', 'ar', [
	['Ruta 8 km 52', 'Ruta 8', 'km 52'],
	['Ruta Nacional N° 205 Km. 52,5', 'Ruta Nacional N° 205', 'km 52,5'],
	['R.P. 11 kilómetro 396, lote 4', 'R.P. 11', 'km 396', 'lote 4'],
	['Ruta 8 s/n km 52', 'Ruta 8 s/n', 'km 52'],
	['Ruta 8 4520', 'Ruta 8', '4520'],
	['Panamericana km 50 N° 1234', 'Panamericana km 50', '1234'],
	['Barrio Km 8, Los Andes 450', 'Barrio Km 8, Los Andes', '450'],
]);

splits('what surrounds the number', 'ar', [
	['Mitre450', 'Mitre', '450'],
	['  Mitre ,\t450. ', 'Mitre', '450'],
	['Rivadavia 10.500', 'Rivadavia', '10500'],
	['Mitre 450 bis', 'Mitre', '450 bis'],
	['Mitre 1234/36', 'Mitre', '1234', '/36'],
	['Mitre 12 3 B', 'Mitre', '12', '3 B'],
	['Mitre 45 piso 3 depto 302', 'Mitre', '45', 'piso 3 depto 302'],
	['Mitre 45 3 piso', 'Mitre', '45', '3 piso'],
	['Mitre 45 Unidad Funcional N° 120', 'Mitre', '45', 'Unidad Funcional N° 120'],
	['Mitre 45, 1878 Quilmes', 'Mitre', '45', '1878 Quilmes'],
	['Mitre 45 (1878) Quilmes', 'Mitre', '45', '(1878) Quilmes'],
	['Mitre 450 Quilmes 1878', 'Mitre', '450', 'Quilmes 1878'],
	['Mitre 45 - B° 120 Viviendas', 'Mitre', '45', 'B° 120 Viviendas'],
	['B° Norte, Mitre 45', 'B° Norte, Mitre', '45'],
	['Lote 3 Alsina 1500', 'Lote 3 Alsina', '1500'],
	['B° Norte, 9 de Julio 45', 'B° Norte, 9 de Julio', '45'],
	['Mitre 45 1° 102', 'Mitre', '45', '1° 102'],
	['Prov. Unidas 45', 'Prov. Unidas', '45'],
]);

splits('Chile', 'cl', [
	['1 Norte 450', '1 Norte', '450'],
	['6 1/2 Oriente 450', '6 1/2 Oriente', '450'],
	['Av. 5 de Abril 0123, depto 1204', 'Av. 5 de Abril', '0123', 'depto 1204'],
	['Villa Los Héroes Pasaje 3 45', 'Villa Los Héroes Pasaje 3', '45'],
	['Ruta G-25 1234', 'Ruta G-25', '1234'],
	['Ruta G25 #380', 'Ruta G25', '380'],
	['Edificio Sol, 3 Oriente 1450', 'Edificio Sol, 3 Oriente', '1450'],
	['Los Aromos \u2060360', 'Los Aromos', '360'],
	['Nueva 4 \u20601234', 'Nueva 4', '1234'],
	['Los Aromos \u2060s/n', 'Los Aromos', 'S/N'],
]);

splits('Mexico', 'mx', [
	['Av. Insurgentes Sur #1602 Int. 4', 'Av. Insurgentes Sur', '1602', 'Int. 4'],
	['Hidalgo No. Ext. 45 No. Int. 301', 'Hidalgo', '45', 'No. Int. 301'],
	['Hidalgo 45-301', 'Hidalgo', '45', '301'],
	['Hidalgo 45-A Col. Centro 44100', 'Hidalgo', '45-A', 'Col. Centro 44100'],
	['Hidalgo 45 Centro 44100', 'Hidalgo', '45', 'Centro 44100'],
	['Oriente 172 45', 'Oriente 172', '45'],
	['Eje Vial 5 Sur 45', 'Eje Vial 5 Sur', '45'],
	['Hidalgo 45 Cons. 405', 'Hidalgo', '45', 'Cons. 405'],
	['Cedro 45 Mz 4 Lt 12', 'Cedro', '45', 'Mz 4 Lt 12'],
	['Francisco Villa 12', 'Francisco Villa', '12'],
	['2a Cerrada de Morelos 15', '2a Cerrada de Morelos', '15'],
	['Av. Colonia del Valle 12', 'Av. Colonia del Valle', '12'],
	['Calle 60 x 45 y 47 #123', 'Calle 60', '123', 'x 45 y 47'],
	['Carretera México-Toluca 3050', 'Carretera México-Toluca', '3050'],
	['Km 12+500 Carretera a Toluca', 'Carretera a Toluca', 'km 12+500'],
]);

splits('names from street registers', 'ar', [
	['Azcuénaga Miguel de 1450 3 B', 'Azcuénaga Miguel de', '1450', '3 B'],
	['AMENABAR, JOSE DE 2317', 'AMENABAR, JOSE DE', '2317'],
	['Valle Aristóbulo del 1450 3 B', 'Valle Aristóbulo del', '1450', '3 B'],
	['Constitución de 1853 45', 'Constitución de 1853', '45'],
	['Independencia Av N° 2740 2 C', 'Independencia Av', '2740', '2 C'],
	['Rondeau Bv. 312 bis', 'Rondeau Bv.', '312 bis'],
	['Tolosa Av. 520 N° 123', 'Tolosa Av. 520', '123'],
	['Mitre 450 B', 'Mitre', '450', 'B'],
]);

splits('Chilean names, grids and shops', 'cl', [
	['Bernardino Parada 0415', 'Bernardino Parada', '0415'],
	['Villa Rica 652', 'Villa Rica', '652'],
	['Escuela Agrícola 1710', 'Escuela Agrícola', '1710'],
	['Gran Avenida #5230', 'Gran Avenida', '5230'],
	['Quinta Avenida 45', 'Quinta Avenida', '45'],
	['Carretera Austral 380', 'Carretera Austral', '380'],
	['1 Sur 4 y 5 Oriente 1150', '1 Sur 4 y 5 Oriente', '1150'],
	['Av. Pajaritos 48, Local 210 al 214', 'Av. Pajaritos', '48', 'Local 210 al 214'],
	['Prat 45 Locales 101, 102', 'Prat', '45', 'Locales 101, 102'],
	['Prat 45, Local BL-210', 'Prat', '45', 'Local BL-210'],
	['Prat 45 L 120', 'Prat', '45', 'L 120'],
	['Prat 1342 al 1346', 'Prat', '1342', 'al 1346'],
	['Prat 1160 Subterráneo 101', 'Prat', '1160', 'Subterráneo 101'],
	['Los Carrera 1342 - B', 'Los Carrera', '1342-B'],
]);

splits('Mexican names that look like keywords', 'mx', [
	['Plutarco Elías Calles 318', 'Plutarco Elías Calles', '318'],
	['Blvd. Rodolfo Elías Calles #42 Int. 4', 'Blvd. Rodolfo Elías Calles', '42', 'Int. 4'],
	['Av. Manuel Díaz Torre #206', 'Av. Manuel Díaz Torre', '206'],
	['Puerta de Hierro 45', 'Puerta de Hierro', '45'],
	['Av. Siglo 21 84', 'Av. Siglo 21', '84'],
	['Artículo 123 No. 4', 'Artículo 123', '4'],
	['Paseo Real Country #455', 'Paseo Real Country', '455'],
	['Pío X 45', 'Pío X', '45'],
	['Prolongación Sn. Antonio 705', 'Prolongación Sn. Antonio', '705'],
	['Sexta Avenida #418', 'Sexta Avenida', '418'],
	['9a Avenida Sur No. 47', '9a Avenida Sur', '47'],
	['Avenida Sendero Sur 315', 'Avenida Sendero Sur', '315'],
	['Calle 41 Diagonal No. 276', 'Calle 41 Diagonal', '276'],
	['Circuito Interior 450', 'Circuito Interior', '450'],
	['Circuito Bicentenario Exterior No. 2410', 'Circuito Bicentenario Exterior', '2410'],
	['Carretera a Tesistán No. 450', 'Carretera a Tesistán', '450'],
]);

splits('what follows a Mexican door', 'mx', [
	['Calle 57 x 28 No. 412 y 414', 'Calle 57', '412', 'x 28, y 414'],
	['Calle 26 No. 214 y 216', 'Calle 26', '214', 'y 216'],
	['Calle 20 104 por 15 y 17', 'Calle 20', '104', 'por 15 y 17'],
	['Morelos # 318 B', 'Morelos', '318 B'],
	['Morelos 318 "C" Centro', 'Morelos', '318 C', 'Centro'],
	['Morelos 318 A UN LADO', 'Morelos', '318', 'A UN LADO'],
	['Cedro Mz 4 Lote 12 No. 45', 'Cedro Mz 4 Lote 12', '45'],
	['Morelos 318 A, Centro', 'Morelos', '318 A', 'Centro'],
	['Morelos 318 a un lado del mercado', 'Morelos', '318', 'a un lado del mercado'],
	['Morelos 318 C.P. 44100', 'Morelos', '318', 'C.P. 44100'],
	['Juárez 58 Nte', 'Juárez', '58', 'Nte'],
	['Amores 12 Del Valle', 'Amores', '12', 'Del Valle'],
	['Hidalgo No. 45 Plaza 2000', 'Hidalgo', '45', 'Plaza 2000'],
	['Carretera Federal 45 No. 23.5 Km', 'Carretera Federal 45', 'km 23.5'],
	['Carretera a la Isla KM.12 + 100', 'Carretera a la Isla', 'km 12+100'],
	['Tab. Cat. 27315 Carretera a Conkal S/N', 'Tab. Cat. 27315 Carretera a Conkal', 'S/N'],
]);

it.each(['N°', 'Nº', 'n.º', 'Nª', 'N', 'No.', 'Nro', 'nro:', 'Núm.', 'numero', '#', '№', 'al'])(
	'reads the marker %s',
	(marker) => {
		expect(splitStreetLine(`Calle 7 ${marker} 45`, '', 'ar')).toMatchObject({
			street: 'Calle 7',
			number: '45',
		});
	},
);

it.each(lines)('reads $line', ({ line, country, refused, street, number, extras }) => {
	expect(splitStreetLine(line, '', country as Country)).toEqual(
		refused ? { kind: 'missing' } : { kind: 'numbered', street, number, extras },
	);
});

splits('abbreviations with a slash, and streets named with a letter', 'cl', [
	['Prat 46 d/1203', 'Prat', '46', 'd/1203'],
	['Prat 2746d/1203', 'Prat', '2746', 'd/1203'],
	['Prat 274 c/ Freire', 'Prat', '274', 'c/ Freire'],
	['Prat 45 P/A', 'Prat', '45', 'P/A'],
	['Prat 274 B / Centro', 'Prat', '274 B', '/ Centro'],
	['Pasaje Ñ 274', 'Pasaje Ñ', '274'],
	['Pasaje Y 27', 'Pasaje Y', '27'],
	['Pje. N #45', 'Pje. N', '45'],
]);

splits('inverted names, and units with a long number', 'ar', [
	['GARAY, JUAN 73 piso 2', 'GARAY, JUAN', '73', 'piso 2'],
	['Los Teros 2216 portero 305', 'Los Teros', '2216', 'portero 305'],
	['Los Teros 22 cochera 305', 'Los Teros', '22', 'cochera 305'],
	['Calle N 148 1234', 'Calle N 148', '1234'],
	['Av. Int. J. M. Alvear N° 450', 'Av. Int. J. M. Alvear', '450'],
	['Calle Interior 4 N° 450', 'Calle Interior 4', '450'],
]);

splits('the flat before the door', 'mx', [
	['Tecolote No. Int. 4 No. Ext. 27', 'Tecolote', '27', 'No. Int. 4'],
	['Tecolote int B ext 27', 'Tecolote', '27', 'int B'],
	['Tecolote interior 4 exterior 27', 'Tecolote', '27', 'interior 4'],
	['Circuito Interior 4 #27', 'Circuito Interior 4', '27'],
	['Francisco Villa 27', 'Francisco Villa', '27'],
	['Hidalgo 10 Sn Pedro', 'Hidalgo', '10', 'Sn Pedro'],
	['Hidalgo 10, Fracc. Ind. Sn Pedro', 'Hidalgo', '10', 'Fracc. Ind. Sn Pedro'],
	['Regimiento 7 SN Centro', 'Regimiento 7', 'S/N', 'Centro'],
]);

it.each(['s/n', 'S/N°', 's/nº', 'S / N', 's/nro.', 'SN', 's.n.', 's-n', 'sin número', 'N° s/n'])(
	'reads %s as no number',
	(spelling) => {
		expect(splitStreetLine(`Los Aromos ${spelling}`, '', 'ar')).toEqual({
			kind: 'numbered',
			street: 'Los Aromos',
			number: 'S/N',
			extras: '',
		});
	},
);

describe('refusals', () => {
	it.each<[string, Country]>([
		['', 'ar'],
		['450', 'ar'],
		['s/n', 'ar'],
		['N° 612 e/ 7 y 8', 'ar'],
		['Calle 7', 'ar'],
		['Calle 7 2° B', 'ar'],
		['Calle 7 e/ 120 y 121', 'ar'],
		['Calle 7 e/ 50 y 51 2 B', 'ar'],
		['Calle 7 50 y 51', 'ar'],
		['Calle 7, La Plata 1900', 'ar'],
		['Mitre y 25 de Mayo', 'ar'],
		['Mitre 0', 'ar'],
		['Mitre 2B', 'ar'],
		['Mitre 3 piso', 'ar'],
		['Mitre 1155551234', 'ar'],
		['Mitre B1878ABC', 'ar'],
		['Mitre Torre Norte 302', 'ar'],
		['Mitre a 200 m de la plaza', 'ar'],
		['Ruta Provincial N° 11', 'ar'],
		['B° San Martín M 4 C 12', 'ar'],
		['Los Aromos \u2060Parcela 4', 'cl'],
		['Oriente 172', 'mx'],
		['Hidalgo Mz 4 Lt 5', 'mx'],
		['Hidalgo Centro 06000', 'mx'],
		['Hidalgo C.P. 44100', 'mx'],
		['97345 Conkal', 'mx'],
		['Calle 73 por 42 y 44, Centro', 'mx'],
		['Calle 38 x 41, Jesús Carranza', 'mx'],
		['Av. de los Sauces Man. 14 Lote 27', 'mx'],
		['Av. Kabah Supermz. 44 Mz. 5 Lt. 2', 'mx'],
		['Av. Nichupté Smza. 38 Reg. 227', 'mx'],
		['Cedro M 120 L 4', 'mx'],
		['Cedro Mz 2 Lt 6 esq. Sn Pedro', 'mx'],
		['Secundaria Técnica No. 9, Calle 24 por 19', 'mx'],
		['T.C. 27315 Carretera a Conkal', 'mx'],
		['Plaza Sol Local 210 al 214', 'cl'],
		['Mitre al lado del 450', 'ar'],
		['Calle 7 a metros de la 520', 'ar'],
		['Av. Reforma Torre 2', 'mx'],
		['Carretera Federal Libre 57', 'mx'],
		['Carretera a Toluca 23.5', 'mx'],
		['14 Poniente 23 Sur, Villa Los Robles', 'cl'],
		['Av. San Miguel con 32 Oriente', 'cl'],
		['Av. San Miguel con 32', 'cl'],
		['Gran Avenida Paradero 25', 'cl'],
		['Villa Los Aromos 2 casa 15', 'cl'],
		['30 Km al norte de Rancagua', 'cl'],
		['Quilmes Calle 148', 'ar'],
		['Calle 7 2 B', 'ar'],
		['Calle 7, 50 y 51', 'ar'],
		['Ruta Nac. 8 y Prov. 41', 'ar'],
		['Los Álamos 2 Manzana 4 Casa 12', 'ar'],
		['Los Aromos Pcla 4', 'cl'],
		['Fracción de la Parcela 120', 'mx'],
		['Calle 38 × 41', 'mx'],
		['Calle 38 Diag. x 41', 'mx'],
		['Paraje El Sauce Escuela N° 450', 'ar'],
		['Villa 1-11-14 mz 9 casa 4', 'ar'],
		['Villa 31 bis manzana 104 casa 12', 'ar'],
		['Cedro, Valle Dorado 12', 'mx'],
		['Mitre, int. 12', 'ar'],
		['Pasaje N° 274', 'cl'],
		['Calle N 148', 'ar'],
	])('finds no number in "%s"', (line, country) => {
		expect(splitStreetLine(line, '', country)).toEqual({ kind: 'missing' });
	});

	it.each<[string, Country, string[]]>([
		['Regimiento 7 450', 'ar', ['7', '450']],
		['Mitre 450 1878', 'ar', ['450', '1878']],
		['Mitre 450 junto al Jardín N° 903', 'ar', ['450', '903']],
		['Mitre 450 s/n', 'ar', ['450', 'S/N']],
		['Mitre 45 esq. Belgrano 1200', 'ar', ['45', '1200']],
		['Ruta 8 km 52 1234', 'ar', ['km 52', '1234']],
		['Ruta 40 km 4650,125', 'ar', ['km 4650,125']],
		['Los Aromos 360 #1204', 'cl', ['360', '1204']],
		['Hidalgo 45 #4', 'mx', ['45', '4']],
		['Av. México 68 45', 'mx', ['68', '45']],
	])('cannot decide "%s"', (line, country, candidates) => {
		expect(splitStreetLine(line, '', country)).toEqual({ kind: 'ambiguous', candidates });
	});
});

describe('the second line', () => {
	it.each([
		['Mitre 450 fondo', 'Timbre 2', 'Mitre', '450', 'fondo, Timbre 2'],
		['Mitre 450', 'Depto 4 \u2060Centro', 'Mitre', '450', 'Depto 4 Centro'],
		['Mitre 450', '1204', 'Mitre', '450', '1204'],
		['Mitre', '45', 'Mitre', '45', ''],
		['Calle 7', '1234 2° B', 'Calle 7', '1234', '2° B'],
		['Calle 50', 'e/ 7 y 8 N° 612', 'Calle 50', '612', 'e/ 7 y 8'],
		['Ruta 8', 'km 52', 'Ruta 8', 'km 52', ''],
		['Los Aromos', 'sin número', 'Los Aromos', 'S/N', ''],
		['', 'Mitre 450', 'Mitre', '450', ''],
		['Casa', 'Calle Quimera 748', 'Calle Quimera', '748', 'Casa'],
		['Casa', 'Mitre 45', 'Mitre', '45', 'Casa'],
		['Depto 4', 'Mitre 450 fondo', 'Mitre', '450', 'fondo, Depto 4'],
	])('joins "%s" and "%s"', (line, secondLine, street, number, extras) => {
		expect(splitStreetLine(line, secondLine, 'ar')).toEqual({
			kind: 'numbered',
			street,
			number,
			extras,
		});
	});

	it.each(['Depto 4', '2 B', '2° B', 'Quilmes 1878', '1878 Quilmes', 'Int. 204', 'Belgrano 45'])(
		'takes no door from "%s"',
		(secondLine) => {
			expect(splitStreetLine('Mitre', secondLine, 'ar')).toEqual({ kind: 'missing' });
		},
	);

	it.each([
		['Casa 5', 'Valle Dorado 12'],
		['Casa', 'Barrio Norte 200'],
		['Casa de Piedra', 'Quilmes 1878'],
	])('is no street below "%s": "%s"', (line, secondLine) => {
		expect(splitStreetLine(line, secondLine, 'ar')).toEqual({ kind: 'missing' });
	});

	it('doubts a short number above a long one, except in Mexico', () => {
		expect(splitStreetLine('Regimiento 7', '1234', 'ar')).toEqual({
			kind: 'ambiguous',
			candidates: ['7', '1234'],
		});
		expect(splitStreetLine('Hidalgo 7', '301', 'mx')).toMatchObject({ number: '7', extras: '301' });
	});
});
