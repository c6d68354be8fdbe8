export const runtimeManifest = (more = '', component = '') =>
  `{ "id": "maps", "components": [{ "id": "pin"${component} }], "js": [{ "path": "runtime.js" }]${more} }`;

/** A pack that checks clean. */
export const PACK = {
  'skuid_runtime.json': runtimeManifest(),
  'skuid_builders.json':
    '{ "id": "maps", "components": [{ "id": "pin", "folderId": "geo" }], "folders": [{ "id": "geo", "name": "Geo" }], "js": [{ "path": "builder.js" }] }',
  'runtime.js': "skuid.componentType.register('maps__pin', function () {});",
  'builder.js': "skuid.builder.core.registerBuilder(new skuid.builder.core.Builder({ id: 'maps__pin' }));",
};
