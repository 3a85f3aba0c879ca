import { WalletError } from '../errors.ts'

const NAME = 'gatehouse-wallet'

/** The database's version is the length of this list. Only ever append to it. */
const MIGRATIONS: ((database: IDBDatabase) => void)[] = [
  (database) => {
    database.createObjectStore('passes', { keyPath: 'id' })
    database.createObjectStore('claims', { keyPath: 'offer.id' })
  },
]

export type Stores = Record<'passes' | 'claims', IDBObjectStore>

/** Runs one transaction, and gives the result of the request that `work` returns once all is committed. */
export async function transact<T>(
  mode: IDBTransactionMode,
  work: (stores: Stores) => IDBRequest<T>,
): Promise<T> {
  let database: IDBDatabase | undefined
  try {
    // Safari drops the connections of pages in the background, so none is kept.
    database = await open()
    const transaction = database.transaction(['passes', 'claims'], mode, { durability: 'strict' })
    const request = work({
      passes: transaction.objectStore('passes'),
      claims: transaction.objectStore('claims'),
    })
    await new Promise((resolve, reject) => {
      transaction.oncomplete = resolve
      transaction.onabort = () => reject(transaction.error)
    })
    return request.result
  } catch (cause) {
    throw new WalletError('no_storage', { cause })
  } finally {
    database?.close()
  }
}

function open(): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open(NAME, MIGRATIONS.length)
    request.onupgradeneeded = ({ oldVersion }) => {
      for (const migrate of MIGRATIONS.slice(oldVersion)) migrate(request.result)
    }
    request.onsuccess = () => resolve(request.result)
    request.onerror = () => reject(request.error)
  })
}
