// Both tables come from Google's libaddressinput (testdata/countryinfo.txt, CC BY 4.0).

/** The digits that can open a postal code, by the letter of each Argentine province. */
// prettier-ignore
export const ARGENTINE_FIRST_DIGITS: Record<string, string> = {
	A: '34', B: '123678', C: '1', D: '456', E: '123', F: '5', G: '2345', H: '3',
	J: '5', K: '45', L: '3568', M: '56', N: '3', P: '37', Q: '38', R: '89',
	S: '2368', T: '45', U: '89', V: '9', W: '3', X: '235678', Y: '4', Z: '89',
};

/** The lowest and highest first two digits, by the ISO code of each Mexican state. */
// prettier-ignore
export const MEXICAN_PREFIXES: Record<string, [from: number, to: number]> = {
	CMX: [1, 16], AGU: [20, 20], BCN: [21, 22], BCS: [23, 23], CAM: [24, 24], COA: [25, 27],
	COL: [28, 28], CHP: [29, 30], CHH: [31, 33], DUR: [34, 35], GUA: [36, 38], GRO: [39, 41],
	HID: [42, 43], JAL: [44, 49], MEX: [50, 57], MIC: [58, 61], MOR: [62, 62], NAY: [63, 63],
	NLE: [64, 67], OAX: [68, 71], PUE: [72, 75], QUE: [76, 76], ROO: [77, 77], SLP: [78, 79],
	SIN: [80, 82], SON: [83, 85], TAB: [86, 86], TAM: [87, 89], TLA: [90, 90], VER: [91, 96],
	YUC: [97, 97], ZAC: [98, 99],
};
