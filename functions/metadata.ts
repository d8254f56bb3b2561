import { CATALOGUE, type FunctionSpec } from "./catalogue";

/** The content of functions.json for an add-in served from `baseUrl`, which has no trailing slash. */
export function functionMetadata(baseUrl: string): object {
  return {
    // This flag alone lets error cells through. With allowErrorForDataTypeAny as well, Office 2021 crashes.
    allowCustomDataForDataTypeAny: true,
    functions: CATALOGUE.flatMap((spec) => [spec.name, ...spec.aliases].map((id) => describe(id, spec, baseUrl))),
  };
}

function describe(id: string, spec: FunctionSpec, baseUrl: string): object {
  return {
    id,
    name: id,
    description: spec.description,
    helpUrl: `${baseUrl}/help/functions.html#${spec.name.toLowerCase()}`,
    options: { cancelable: true },
    // With any other type, Excel would turn blanks into 0 and refuse text without our message.
    parameters: spec.parameters.map(({ name, description, range, optional }) => ({
      name,
      description,
      type: "any",
      dimensionality: range ? "matrix" : "scalar",
      ...(optional && { optional }),
    })),
    result:
      spec.returns === "number"
        ? { type: "number", dimensionality: "scalar" }
        : { type: "any", dimensionality: "matrix" },
  };
}
