<script lang="ts">
  import { onMount } from 'svelte'
  import { call } from '../../ui/api.ts'
  import Card from '../../ui/Card.svelte'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import Fingerprint from '../../ui/Fingerprint.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'

  const root = new Resource(() => call('GET /staff-certificate'))
  const replace = async (): Promise<void> => root.set(await staff.call('POST /v1/https/staff-roots'))

  onMount(() => void root.refresh())
</script>

<Card title={m.guide_root()}>
  <p>{m.guide_root_text()}</p>
  <Loaded resource={root}>
    {#snippet children({ name, fingerprint })}
      <Fingerprint {name} {fingerprint} />
      <div>
        <ConfirmButton
          label={m.guide_root_replace()}
          title={m.guide_root_replace()}
          text={m.guide_root_replace_text()}
          onconfirm={replace}
        />
      </div>
    {/snippet}
  </Loaded>
</Card>
