import * as fc from 'fast-check'

fc.configureGlobal({ seed: Number(process.env.GATEHOUSE_TEST_SEED ?? 4680) })
