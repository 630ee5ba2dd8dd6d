import { describe, expect, test } from '@jest/globals';
import { reveal } from 'flagfill';
import { oneField } from '../../support/one-field.js';
import { problemsOf, viaLoad } from '../../support/programs.js';
import { expanding, parseService, Service } from '../../support/service.js';
import { yaml } from '../../support/sources.js';

describe('empty is not on', () => {
  test('it makes no group and no item, unless something else does', () => {
    expect(reveal(parseService([], { APP_API_ROOT: '', APP_UPS_0_HOST: '', APP_DBS_A_HOST: '' }))).toEqual(
      reveal(new Service()),
    );
    expect(parseService([expanding('api: {root: "${R}"}')], { R: '' }).api).toBeUndefined();
    const env = { APP_API_ROOT: '', APP_UPS_0_HOST: '' };
    expect(parseService([yaml('ups: [{host: h}]\napi: {insecure: true}')], env)).toMatchObject({
      api: { root: '/' },
      ups: [{ host: 'h' }],
    });
  });

  test('what expands to nothing does not satisfy required', () => {
    const action = () =>
      viaLoad(oneField({ required: true }, ''), '', { env: { T: '' }, sources: [expanding('x: ${T}')] });
    expect(problemsOf(action)).toEqual(['x is required']);
  });

  test.each(['root: /x, insecure: false', 'insecure: false'])(
    'a conflict turns off a group with %s',
    (text) => {
      expect(parseService([yaml(`api: {${text}}`)], {}, '--offline').api).toBeUndefined();
    },
  );
});
