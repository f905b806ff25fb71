// The route table, read from the OpenAPI document that is made from it, with requests made up to fit each route.

export const operationsOf = (document) =>
  Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({
      ...operation,
      method: method.toUpperCase(),
      path,
      name: `${method.toUpperCase()} ${path}`,
    })),
  );

/** The least value that fits a JSON schema, with `id` wherever one goes. */
function sampleOf(schema, id: string, field = '') {
  const choice = schema.oneOf ?? schema.anyOf;
  if (choice) return sampleOf(choice[0], id, field);
  if (schema.enum) return schema.enum[0];
  switch ([schema.type].flat()[0]) {
    case 'object': {
      const fields = Object.entries(schema.properties ?? {}).filter(([name]) => schema.required?.includes(name));
      return Object.fromEntries(fields.map(([name, each]) => [name, sampleOf(each, id, name)]));
    }
    case 'array':
      return [sampleOf(schema.items ?? {}, id, field)];
    case 'integer':
    case 'number':
      return schema.minimum ?? 1;
    case 'boolean':
      return false;
    default:
      if (schema.format === 'date-time')
        return new Date(Date.now() + (field === 'from' ? -60_000 : 60_000)).toISOString();
      // Harmless as a name, and on loopback as a host.
      return schema.format === 'uuid' ? id : '127.0.0.1';
  }
}

/** Calls that name `id`: in the path, the body and the required parameters, and then in each optional one that takes an id. */
export function callsNaming({ method, path, parameters = [], requestBody }, id: string) {
  const schema = requestBody?.content['application/json']?.schema;
  const query = parameters.filter((parameter) => parameter.in === 'query');
  const required = query.filter((parameter) => parameter.required);
  const filters = query.filter(
    (parameter) => !parameter.required && parameter.name !== 'cursor' && sampleOf(parameter.schema, id) === id,
  );
  return [required, ...filters.map((filter) => [...required, filter])].map((given) => {
    const search = new URLSearchParams(
      given.map((parameter) => [parameter.name, sampleOf(parameter.schema, id, parameter.name)]),
    );
    return [method, `${path.replace(/\{\w+\}/g, id)}?${search}`, schema && sampleOf(schema, id)];
  });
}
