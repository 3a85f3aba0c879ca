import { isObject, type JsonObject } from '../../base/json.ts'

/** Document types and namespaces are written like reversed domain names, or as URNs. */
export function isQualified(name: string): boolean {
  return /[.:]/.test(name)
}

/** A group of claims under a name such as `org.iso.18013.5.1` is a namespace. All others go under the document's type. */
export function byNamespace(doctype: string, claims: JsonObject): Map<string, JsonObject> {
  const namespaces = new Map<string, JsonObject>()
  for (const [name, value] of Object.entries(claims)) {
    const [namespace, elements] =
      isQualified(name) && isObject(value) ? [name, value] : [doctype, { [name]: value }]
    if (Object.keys(elements).length > 0)
      namespaces.set(namespace, { ...namespaces.get(namespace), ...elements })
  }
  return namespaces
}

/** The elements of all namespaces, side by side. */
export function elementsIn(claims: JsonObject): JsonObject {
  return Object.fromEntries(
    Object.entries(claims).flatMap(([name, value]) =>
      isQualified(name) && isObject(value) ? Object.entries(value) : [],
    ),
  )
}
