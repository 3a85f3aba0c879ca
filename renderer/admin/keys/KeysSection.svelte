<script lang="ts">
  import { onMount } from 'svelte'
  import { KEY_USAGES } from '../../../shared/credentials/keys.ts'
  import Badge from '../../ui/Badge.svelte'
  import Card from '../../ui/Card.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import UsageCard from './UsageCard.svelte'

  const PROTECTIONS = {
    keychain: { tone: 'success', label: m.keys_by_keychain, text: m.keys_by_keychain_text },
    passphrase: { tone: 'success', label: m.keys_by_passphrase, text: m.keys_by_passphrase_text },
    'key-file': { tone: 'warning', label: m.keys_by_file, text: m.keys_by_file_text },
    'no-keychain': { tone: 'warning', label: m.keys_by_file, text: m.keys_by_file_text },
  } as const

  const overview = new Resource(async () => {
    const [keys, { protection }] = await Promise.all([
      staff.call('GET /keys'),
      staff.call('GET /v1/key-protection'),
    ])
    return { keys, protection }
  })

  onMount(() => void overview.refresh())
</script>

<Loaded resource={overview}>
  {#snippet children({ keys, protection })}
    {@const { tone, label, text } = PROTECTIONS[protection]}
    {#if overview.error}<Notice tone="error">{overview.error}</Notice>{/if}
    {#each KEY_USAGES as usage (usage)}
      <UsageCard
        {usage}
        keys={keys.filter((key) => key.usage === usage)}
        onchange={() => overview.refresh()}
      />
    {/each}
    <Card title={m.keys_protection()}>
      {#snippet aside()}<Badge {tone}>{label()}</Badge>{/snippet}
      <p>{m.keys_protection_lead()} {text()}</p>
      {#if protection === 'no-keychain'}<Notice tone="warning">{m.keys_no_keychain()}</Notice>{/if}
    </Card>
  {/snippet}
</Loaded>
