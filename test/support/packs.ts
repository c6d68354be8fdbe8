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

/** The same, with nothing in its manifests' names to say what they are. */
export const RENAMED_PACK = {
  'one.json': PACK['skuid_runtime.json'],
  'two.json': '{ "id": "maps", "components": [{ "id": "pin" }], "js": [{ "path": "builder.js" }] }',
  'runtime.js': PACK['runtime.js'],
  'builder.js': PACK['builder.js'],
};

export const inFolder = <T>(folder: string, files: Record<string, T>) =>
  Object.fromEntries(Object.entries(files).map(([path, content]) => [`${folder}/${path}`, content]));
