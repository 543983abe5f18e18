import { describe, expect, test } from 'vitest';
import { asMatrix } from '../../src/formats/arrange.ts';
import { readDataFile } from '../../src/formats/data-file.ts';
import { readModelFile } from '../../src/formats/model-file.ts';
import { simulate } from '../../src/index.ts';
import { fixture, SCALAR_INPUT, signalOf, textFile } from '../support/data-files.ts';
import { diagram } from '../support/models.ts';

const VALUES = [1.5, -2.25, 1234.5];
const CLEAN = 'time,level\n0,1.5\n0.001,-2.25\n0.002,1234.5\n';
const scalar = (content, options) => signalOf(textFile(content), options, SCALAR_INPUT);
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('a signal as people save it', () => {
  test.each(
    Object.entries({
      clean: CLEAN,
      'one bare column': '1.5\n-2.25\n1234.5',
      'one named column': 'Channel 1\n1.5\n-2.25\n1234.5\n',
      'one column under a title and a unit': 'Run 7, bench 2\n\nLevel\n[V]\n1.5\n-2.25\n1234.5\n',
      'one row': '1.5,-2.25,1234.5\n',
      'one row with spaces': '  1.5  -2.25  1234.5\n',
      'a byte-order mark': '\ufeff1.5\n-2.25\n1234.5',
      'UTF-16': utf16(`\ufeff${CLEAN.replaceAll(',', '\t')}`),
      'big-endian UTF-16': utf16(`\ufeff${CLEAN}`).swap16(),
      'UTF-16 with no mark': utf16(CLEAN),
      'Windows-1252': Buffer.from('time;Temp\xe9rature (\xb0C)\n0;1,5\n1;\x962,25\n2;1\xa0234,5', 'latin1'),
      'every line end': 'time,level\r0,1.5\r\n0.001,-2.25\n0.002,1234.5\r',
      "Unicode's line ends": '1.5\u2028-2.25\u00851234.5\u2029',
      'blank rows': 'time,level,\n\n0,1.5,\n  \n,,\n0.001,-2.25,\n0.002,1234.5,\n,,\n\n',
      'a code fence': `\`\`\`csv\n${CLEAN}\`\`\`\n`,
      'export details': `Model,DSO-X\nRate,1000\nPoints,3\n\n${CLEAN}`,
      'groups and units': ',Probe A\nTime,Level\n1/s,m/s2\n0,1.5\n1,-2.25\n2,1234.5\n',
      'a declared separator': 'sep=;\ntime;level\n0;1,5\n1;-2,25\n2;1.234,5\n',
      'one column with a unit in each cell': '1.5 V\n-2.25 V\n1234.5 V',
      'spaces and decimal commas': 't level\n0,0 1,5\n0,1 -2,25\n0,2 1234,5\n',
      'quotes and thousands': '"time", "level\n(V)"\n"0", "1.5"\n"1", "−2.25"\n"2", "1,234.5"\n',
      'dates and remarks':
        'when,level,remark\n2024-01-02 10:00:00,1.5,\n2024-01-02 10:00:01,-2.25,door open\n2024-01-02 10:00:02,1234.5,\n',
      'row numbers last': 'level,n\n1.5,1\n-2.25,2\n1234.5,3\n',
      "pandas' index": ',level\n0,1.5\n1,-2.25\n2,1234.5\n',
      'comments and exponents': '% made by a script\n15e-1\n-0.225D+01\n１２３４.５\n# end\n',
      "a column with the Input's name": 'a,X (V),b\n9,1.5,oops\n9,-2.25,\n9,1234.5,9\n',
    }),
  )('%s', (_, content) => expect(scalar(content).re).toEqual(VALUES));

  test.each([
    ['Pegel\n1,5\n-0,25', [1.5, -0.25]],
    ['1,5\n2\n3,25', [1.5, 2, 3.25]],
    ['1,5\n2,05', [1.5, 2.05]],
  ])('%j can only be one column with decimal commas', (content, values) =>
    expect(scalar(content).re).toEqual(values),
  );

  test('NaN and infinities are numbers', () => {
    expect(scalar('nan\n-Inf\n1\ninfinity').re).toEqual([NaN, -Infinity, 1, Infinity]);
  });

  test("NumPy's savetxt", () => {
    expect(signalOf(fixture('savetxt.txt'), { columns: 'right' }).re).toEqual([-2, 4.25, 6]);
    expect(signalOf(fixture('complex.txt'))).toMatchObject({ re: [1, -0, 3], im: [2, -0.5, 0] });
  });

  test('named parts make a complex signal, in either order', () => {
    expect(signalOf(textFile('Q,I\n1,2\n3,4'))).toMatchObject({ re: [2, 4], im: [1, 3], rows: 1 });
    expect(signalOf(textFile('1, 2\n3, 4'), {}, { ...SCALAR_INPUT, complex: true })).toMatchObject({
      re: [1, 3],
      im: [2, 4],
    });
  });

  test('a column of time gives the rate', () => {
    expect(scalar(CLEAN).sampleRate).toBe(1000);
    const rounded = Array.from({ length: 2000 }, (_, n) => `${(n / 44.1).toFixed(3)},1`);
    expect(scalar(`t (ms),v\n${rounded.join('\n')}`).sampleRate).toBe(44100);
    expect(scalar('time,v\n0,1\n1,1\n5,1').warnings).toEqual([expect.stringContaining('not evenly spaced')]);
  });

  test('a matrix keeps its rows and columns', () => {
    const matrix = (text) => asMatrix(readDataFile(textFile(text)));
    expect(matrix('time,b,c\n1,2,3\n4,5,6')).toMatchObject({
      rows: 2,
      columns: 3,
      re: Float64Array.of(1, 4, 2, 5, 3, 6),
    });
    expect(matrix('1 2 3')).toMatchObject({ rows: 1, columns: 3 });
  });
});

describe('what is faulty or ambiguous is named', () => {
  test.each([
    ['time,level\n0,1\n1,\n2,3', /Line 3, column 2 \("level"\) is empty/],
    ['time,level\n0,\n1,\n2,', /Line 2, column 2 \("level"\) is empty/],
    ['level\n1\n""\n3', /Line 3, column 1 \("level"\) is empty/],
    ['level\n1\n#DIV/0!\n3', /Line 3.*"#DIV\/0!"/],
    ['level\n1\n#¡DIV/0!\n3', /Line 3.*"#¡DIV\/0!"/],
    ['level\n1\n#N/D\n3', /Line 3.*"#N\/D"/],
    ['level\nO.5\n2\n3', /Line 2 has "O.5"/],
    ['level\nn/a\n2\n3', /Line 2 has "n\/a"/],
    ['level\nabout 1\n2\n3', /Line 2 has "about 1"/],
    ['(1.5)\n2\n3', /Line 1 has "\(1.5\)"/],
    ['1\n2\noverrange\n3\n4\n5\n6', /Line 3.*"overrange"/],
    ['1\n10²\n3', /Line 2.*"10²"/],
    ['1 V\n2 mV\n3 V', /2 columns/],
    ['time,x\n0,1,234.5\n1,2,345.5', /3 columns/],
    ['time,level\n0,1.5\n1,1,234.5\n2,3', /Line 3 has 3 cells/],
    ['1,5\n2,25\n3,75', /two columns or one number/],
    ['time;level\n0;1.234\n1;2.500', /"1.234" in line 2 may have a decimal mark or a thousands separator/],
    ['time;level\n0;1.5\n1;2,5', /mixes decimal marks/],
    ['a,b\n1,2\n3,4', /2 columns: 1 "a", 2 "b"/],
    ['level,T\n1,20\n0,21', /2 columns/],
    ['0.0,1.5\n0.1,2.5', /2 columns/],
    [',0\n0,1.5\n1,2.5', /Line 1 has an empty cell/],
    ['time,level\n', /no rows of numbers/],
    [' \n', /empty/],
  ])('%j', (content, message) => expect(() => scalar(content)).toThrow(message));

  test.each([
    ['1,5\n2,25', { decimal: 'comma' }, [1.5, 2.25]],
    ['1,5\n2,25', { decimal: 'point', columns: '2' }, [5, 25]],
    ['time;v\n0;1.234\n1;2.500', { decimal: 'comma' }, [1234, 2500]],
    [',0\n0,1.5\n1,2.5', { skip: '1' }, [1.5, 2.5]],
    ['time,v\n0,1\n1,\n2,3', { gaps: 'nan' }, [1, NaN, 3]],
    ['time,v\n0,1\n1,\n2,3', { gaps: 'skip' }, [1, 3]],
    [Buffer.from('a,\xd2\xee\xea\n1,2', 'latin1'), { encoding: 'windows-1251', columns: 'ток' }, [2]],
  ])('%j with %j', (content, options, values) => expect(scalar(content, options).re).toEqual(values));

  test.each([
    ['1\n\n3', 'Line 2 has no number'],
    ['level\n\n1\n3', 'Line 2 has no number'],
    ['time,v\n0,1\n,\n2,3\n,', 'Line 3 has no number'],
    ['level\nlost\n1\n3', 'Line 2 has "lost", which was taken for a heading'],
    ['t,v\n0,1\n1,3\nTotal,4', 'Line 4 is labelled "Total"'],
    ['day,v\n2024-01-02,1\n2024-01-03,3\nMean:,2\nMax,3', 'Line 4 is labelled "Mean:"'],
    ['t,v\n0,1\n,3', 'Row 2 of the data has no time'],
  ])('%j is read with a warning', (content, warning) =>
    expect(scalar(content)).toMatchObject({ re: [1, 3], warnings: [expect.stringContaining(warning)] }),
  );

  test.each([
    'level\nmV\n1\n3',
    'level\r\r\n1\r\r\n3\r\r\n',
    'what,v\nmin,1\nmax,3',
    'time,v\n0,1\n\n1,3\n,\n',
  ])('%j leaves no doubt', (content) => expect(scalar(content)).toMatchObject({ re: [1, 3], warnings: [] }));

  test('hex words are not taken for decimal numbers', () => {
    expect(() => readDataFile({ name: 'y.hex', bytes: Buffer.from('4000\n1000\n') })).toThrow('Hex words');
  });
});

describe('a model as people save it', () => {
  const model = { format: 'sigloom', version: 1, name: 'Café – “1”', blocks: [], wires: [], offset: -1 };
  const text = JSON.stringify(model, undefined, 2);

  test.each(
    Object.entries({
      'a byte-order mark': `\ufeff${text}`,
      'UTF-16': utf16(`\ufeff${text.replaceAll('\n', '\r\n')}`),
      'a code fence': `\`\`\`json\n${text}\n\`\`\``,
      "a word processor's punctuation": text
        .replaceAll('  ', '\u00a0 ')
        .replace('"sigloom"', '“sigloom”')
        .replace('-1', '−1'),
    }),
  )('%s', (_, content) => expect(readModelFile(Buffer.from(content))).toEqual({ model }));

  test('a code page is assumed with a warning', () => {
    const bytes = Buffer.from(text.replace('– “1”', '\x96 \x931\x94'), 'latin1');
    expect(readModelFile(bytes)).toEqual({ model, warning: expect.stringContaining('Windows-1252') });
  });

  test('a stray byte spoils only itself', () => {
    const bytes = Buffer.from(text.replace('Caf', 'Ca?'));
    bytes[bytes.indexOf('?')] = 0xff;
    expect(readModelFile(bytes)).toEqual({
      model: { ...model, name: 'Ca\ufffdé – “1”' },
      warning: expect.stringContaining('stray bytes'),
    });
  });

  test('pasted expressions, types and signs mean what they look like', async () => {
    const pasted = diagram(
      {
        a: [
          'Constant',
          { value: '\u200e[1\u00a0−2]’ × sum([4 –1], ‘all’)', outputType: '\u200b<+/–,\u00a016,\u202f8>' },
        ],
        b: ['Sum', { signs: '– −' }],
        y: ['Output'],
      },
      ['a -> b.in1', 'a -> b.in2', 'b -> y'],
    );
    expect([...(await simulate(pasted, { steps: 1 })).outputs.y.re]).toEqual([-6, 12]);
  });

  test.each([
    [text.replace('-1', '-Infinity'), /line 7.*no NaN or Infinity/],
    [text.replace('"sigloom"', '"Sigloom "'), /format is the text "Sigloom "/],
    [text.replace('"version": 1', '"version": "1"'), /version is the text "1"/],
    [text.replace('"wires": []', '"wires": null'), /wires is null: expected array/],
    [`// mine\n${text}`, /line 1.*no comments/],
    [text.replace('-1', '-1,'), /comma after the last item/],
  ])('names what is wrong, case %#', (content, message) =>
    expect(() => readModelFile(Buffer.from(content))).toThrow(message),
  );
});
