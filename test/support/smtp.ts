import { once } from 'node:events'
import { simpleParser } from 'mailparser'
import { SMTPServer } from 'smtp-server'

export const LOGIN = { user: 'door', password: 'a mail secret' }

const refusal = (responseCode, text) => responseCode && Object.assign(new Error(text), { responseCode })

/** A real SMTP server on loopback. `refuse` maps an address, or `data`, to the status that it is answered with. */
export async function startSmtp({ port = 0, ...options } = {}) {
  const smtp = { mails: [], refuse: {} }
  const check = ({ address }, _session, done) => done(refusal(smtp.refuse[address], `No ${address}`))
  const server = new SMTPServer({
    allowInsecureAuth: true,
    disableReverseLookup: true,
    disabledCommands: options.key ? [] : ['STARTTLS'],
    closeTimeout: 1,
    onConnect(_session, done) {
      done(refusal(smtp.refuse.connect, 'Busy'))
    },
    onAuth: ({ username, password }, _session, done) =>
      username === LOGIN.user && password === LOGIN.password
        ? done(null, { user: username })
        : done(refusal(535, 'No')),
    onMailFrom: check,
    onRcptTo: check,
    async onData(stream, { envelope, secure }, done) {
      const mail = await simpleParser(stream)
      if (!smtp.refuse.data)
        smtp.mails.push({ ...mail, secure, recipients: envelope.rcptTo.map(({ address }) => address) })
      done(refusal(smtp.refuse.data, 'No'))
    },
    ...options,
  })
  // Clients that hang up are part of the tests.
  server.on('error', () => {})
  await once(server.listen(port, '127.0.0.1'), 'listening')
  const listening = server.server.address().port
  return Object.assign(smtp, {
    port: listening,
    settings: {
      host: '127.0.0.1',
      port: listening,
      security: 'none',
      senderAddress: 'door@venue.test',
      ...LOGIN,
    },
    stop: () => new Promise((resolve) => server.close(resolve)),
  })
}
