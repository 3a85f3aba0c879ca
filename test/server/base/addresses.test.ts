import { expect, test } from 'vitest'
import { addressKind, bareHost } from '../../../server/base/addresses.ts'

// Nothing is dialled here: the hosts are only sorted.
test.each(
  Object.entries({
    loopback: ['127.0.0.1', '127.9.9.9', '2130706433', '0x7f.1', '[::1]', '[::ffff:127.0.0.1]'],
    private: [
      '10.1.2.3',
      '172.31.0.1',
      '192.168.0.1',
      '169.254.0.1',
      '100.64.0.1',
      '0.0.0.0',
      '[::]',
      '[fd00::1]',
      '[fe80::1]',
      '[::ffff:10.0.0.1]',
    ],
    public: ['203.0.113.7', '172.32.0.1', '[2001:db8::1]', '[::ffff:203.0.113.7]'],
  }).flatMap(([kind, hosts]) => hosts.map((host) => [host, kind])),
)('%s is %s', (host, kind) => {
  expect(addressKind(bareHost(new URL(`http://${host}/`)))).toBe(kind)
})
