import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { ROLES } from '../../shared/access/access.ts'
import { Accounts } from '../access/accounts.ts'
import { Audit } from '../access/audit.ts'
import { Sessions } from '../access/sessions.ts'
import { Staff } from '../access/staff.ts'
import { MAIN_TENANT, Tenants } from '../access/tenants.ts'
import { Refusal } from '../base/errors.ts'
import { newId } from '../base/random.ts'
import { Journal } from '../store/journal.ts'
import { DATABASE_FILE, openStore } from '../store/open.ts'

const COMMAND_LINE = {
  tenant: MAIN_TENANT,
  kind: 'client',
  id: 'reset-password',
  name: 'reset-password',
  roles: ROLES,
} as const

/** Makes the password up, since one given as an argument would stay in the shell's history. */
export async function run(args: string[]): Promise<void> {
  const { values } = parseArgs({ args, options: { data: { type: 'string' }, name: { type: 'string' } } })
  if (!values.data) throw new Refusal('--data is missing: name the folder for the database and keys.')
  if (!existsSync(join(values.data, DATABASE_FILE)))
    throw new Refusal(`${values.data} holds no Gatehouse data.`)
  const store = openStore(values.data)
  try {
    const storage = { store, clock: Date.now, journal: new Journal(store, Date.now) }
    const accounts = new Accounts(storage, new Tenants(storage), undefined)
    if (!accounts.isSetUp()) throw new Refusal('This computer is not set up, so it has no accounts.')
    const staff = new Staff({
      store,
      accounts,
      sessions: new Sessions(storage, accounts),
      audit: new Audit(storage),
    })
    const admins = staff.list(MAIN_TENANT).filter(({ role }) => role === 'admin')
    const onlyAdmin = admins.length === 1 ? admins[0] : undefined
    const member = values.name === undefined ? onlyAdmin : accounts.named(MAIN_TENANT, values.name)
    if (!member)
      throw new Refusal(
        `Name an account with --name. The admins are: ${admins.map(({ name }) => name).join(', ')}.`,
      )
    const password = newId().replace(/.{4}(?=.)/g, '$&-')
    await staff.change(COMMAND_LINE, member.id, { password })
    console.log(`The password of ${member.name} is now: ${password}`)
  } finally {
    store.close()
  }
}
