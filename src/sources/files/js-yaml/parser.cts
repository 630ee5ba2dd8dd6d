// All that we use of js-yaml. The build copies just this much of it into the package; see scripts/build-yaml-parser.js.
export { EVENT_ID, getScalarValue, parseEvents, SCALAR_STYLE, YAMLException } from 'js-yaml';
