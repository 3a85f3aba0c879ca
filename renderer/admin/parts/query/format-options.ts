import { m } from '../../../ui/paraglide/messages.js'

/** The formats to choose from, followed by the chosen one if it goes by another name. */
export function formatOptions(chosen: string): { value: string; label: string }[] {
  const options = [
    { value: 'dc+sd-jwt', label: m.definitions_format_sd_jwt() },
    { value: 'mso_mdoc', label: m.definitions_format_mdoc() },
    { value: 'jwt_vc_json', label: m.definitions_format_jwt() },
    { value: 'ldp_vc', label: m.definitions_format_ldp() },
  ]
  return options.some(({ value }) => value === chosen)
    ? options
    : [...options, { value: chosen, label: chosen }]
}
