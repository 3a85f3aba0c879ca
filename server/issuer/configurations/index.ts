import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import type { AccessParts } from '../../access/index.ts'
import type { CredentialParts } from '../../credentials/index.ts'
import type { ExchangeParts } from '../../exchanges/index.ts'
import type { Basics, Feature } from '../../feature/feature.ts'
import type { FleetParts } from '../../fleet/index.ts'
import type { StatusParts } from '../../status/index.ts'
import type { VerifierParts } from '../../verifier/index.ts'
import type { WebhookParts } from '../../webhooks/index.ts'
import type { IssuerParts } from '../index.ts'
import { loadFolderAtStart } from './folder/at-start.ts'
import { configFileRoutes } from './folder/routes.ts'
import { imageRoutes, publicImageRoutes } from './image-routes.ts'
import { credentialRoutes, issuanceRoutes, typeMetadataRoutes } from './routes.ts'

/** After this the door opens, and the rest of the folder loads behind it. */
const WAIT_FOR_FOLDER_MS = 3000

function configFolder(data: string): string | undefined {
  const inData = join(data, 'config')
  return process.env.GATEHOUSE_CONFIG || (existsSync(inData) ? inData : undefined)
}

export function openConfigurationRoutes(
  parts: Basics &
    AccessParts &
    CredentialParts &
    FleetParts &
    StatusParts &
    WebhookParts &
    ExchangeParts &
    VerifierParts &
    IssuerParts,
): Feature {
  const { images } = parts.configurations
  const folder = configFolder(parts.data)
  const stopping = new AbortController()
  const loading = folder ? loadFolderAtStart(parts, folder, stopping.signal) : undefined

  return {
    async routes(scope) {
      credentialRoutes(scope, parts)
      issuanceRoutes(scope, parts)
      await scope.register((uploads) => imageRoutes(uploads, images, parts.audit))
      await scope.register(async (files) => configFileRoutes(files, parts))
      if (loading) await Promise.race([loading, sleep(WAIT_FOR_FOLDER_MS, undefined, { ref: false })])
    },
    walletRoutes(scope) {
      typeMetadataRoutes(scope, parts.configurations)
      publicImageRoutes(scope, images)
    },
    async stop() {
      stopping.abort()
      await loading
    },
  }
}
