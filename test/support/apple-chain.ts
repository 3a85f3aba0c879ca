import { execFileSync, spawnSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

export const hasOpenssl = spawnSync('openssl', ['version']).status === 0

/** A root, a WWDR and a pass certificate shaped like Apple's, made by openssl in a folder of their own. */
export function makeChain() {
  const folder = mkdtempSync(join(tmpdir(), 'gatehouse-chain-'))
  const openssl = (line, ...more) =>
    execFileSync('openssl', [...line.split(' '), ...more], { cwd: folder, stdio: 'pipe' })
  function certify(name, subject, { by, days = 365, extension = 'basicConstraints=critical,CA:TRUE' } = {}) {
    const signer = by ? ` -CA ${by}.pem -CAkey ${by}.key` : ''
    const files = `-keyout ${name}.key -out ${name}.pem`
    openssl(
      `req -x509 -utf8 -newkey rsa:2048 -nodes ${files} -days ${days}${signer} -addext ${extension} -subj`,
      subject,
    )
  }
  certify('root', '/CN=Test Root', { days: 3000 })
  certify('wwdr', '/CN=Test WWDR/OU=G4', { by: 'root', days: 2000 })
  certify(
    'pass',
    '/UID=pass.test.gatehouse/CN=Pass Type ID: pass.test.gatehouse/OU=TEAM123456/O=Café Größe, Ltd',
    {
      by: 'wwdr',
      extension: 'basicConstraints=CA:FALSE',
    },
  )
  return {
    openssl,
    certify,
    path: (name) => join(folder, name),
    read: (name) => readFileSync(join(folder, name)),
    write: (name, bytes) => writeFileSync(join(folder, name), bytes),
    remove: () => rmSync(folder, { recursive: true }),
  }
}

export const uploadOf = (files, password?) => ({
  files: files.map((file) => Buffer.from(file).toString('base64')),
  password,
})
