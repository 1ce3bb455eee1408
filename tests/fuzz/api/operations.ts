/** Every operation in an app's OpenAPI document. */
export async function operationsOf(api, app) {
  const { paths, components } = await api.get(`/api/${app}/openapi.json`);
  return Object.entries(paths).flatMap(([pattern, methods]) =>
    Object.entries(methods).map(([method, { parameters = [], requestBody, 'x-permission': permission }]) => ({
      name: `${method.toUpperCase()} ${pattern}`,
      method: method.toUpperCase(),
      pattern,
      permission,
      parameters,
      body: requestBody?.content['application/json']?.schema,
      schemas: components.schemas,
    })),
  );
}
