import type { Branding, Look } from '../../shared/venue/branding.ts'
import { sha256 } from '../base/digest.ts'
import { notFound } from '../base/errors.ts'
import { Records } from '../store/records.ts'
import type { Storage } from '../store/storage.ts'
import type { Store } from '../store/store.ts'
import type { LogoFile } from './logo-file.ts'
import type { Tenants } from './tenants.ts'

type StoredLook = Look & { id: string; logoHash: string | null }

/** A venue's colour and logo. The picture is a record of its own, so that screens can ask for the rest cheaply. */
export class Brandings {
  readonly #store: Store
  readonly #tenants: Tenants
  readonly #looks: Records<StoredLook>
  readonly #logos: Records<{ id: string; type: string; base64: string }>

  constructor(parts: Storage & { tenants: Tenants }) {
    this.#store = parts.store
    this.#tenants = parts.tenants
    this.#looks = new Records<StoredLook>(parts, 'look', {}, 'fields')
    this.#logos = new Records(parts, 'logo')
  }

  of(tenant: string): Branding {
    const { name, language } = this.#tenants.get(tenant)
    const { colour, logoTile, logoHash } = this.#look(tenant)
    const logoUrl = logoHash && `/branding/logo/${tenant}/${logoHash}`
    return { venueName: name, language, colour, logoTile, logoUrl }
  }

  change(tenant: string, change: Partial<StoredLook>): Branding {
    this.#looks.save(tenant, { ...this.#look(tenant), ...change })
    return this.of(tenant)
  }

  setLogo(tenant: string, logo: LogoFile | null): Branding {
    return this.#store.transaction(() => {
      const { logoHash } = this.#look(tenant)
      if (logoHash) this.#logos.remove(tenant, logoHash)
      if (!logo) return this.change(tenant, { logoHash: null })
      const base64 = logo.bytes.toString('base64')
      const { id } = this.#logos.save(tenant, { id: sha256(base64), type: logo.type, base64 })
      return this.change(tenant, { logoHash: id })
    })
  }

  logo(tenant: string, hash: string): LogoFile {
    const logo = this.#logos.find(tenant, hash)
    if (!logo) throw notFound('logo')
    return { type: logo.type, bytes: Buffer.from(logo.base64, 'base64') }
  }

  #look(tenant: string): StoredLook {
    return this.#looks.find(tenant, tenant) ?? { id: tenant, colour: null, logoTile: true, logoHash: null }
  }
}
