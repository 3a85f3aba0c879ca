<script lang="ts">
  import type { KeyUsage, KeyView } from '../../../shared/credentials/keys.ts'
  import Button from '../../ui/Button.svelte'
  import ButtonRow from '../../ui/ButtonRow.svelte'
  import Card from '../../ui/Card.svelte'
  import Dialog from '../../ui/Dialog.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import AddKey from './AddKey.svelte'
  import KeyRow from './KeyRow.svelte'

  const WORDS = {
    credentials: { title: m.keys_credentials, lead: m.keys_credentials_lead },
    requests: { title: m.keys_requests, lead: m.keys_requests_lead },
  }

  const { usage, keys, onchange }: { usage: KeyUsage; keys: KeyView[]; onchange: () => Promise<void> } =
    $props()
  let adding = $state({ open: false, importing: false })

  async function ondone(): Promise<void> {
    await onchange()
    adding.open = false
  }
</script>

<Card title={WORDS[usage].title()}>
  {#snippet aside()}
    <ButtonRow>
      <Button onclick={() => (adding = { open: true, importing: false })}>{m.keys_generate()}</Button>
      <Button onclick={() => (adding = { open: true, importing: true })}>{m.keys_import()}</Button>
    </ButtonRow>
  {/snippet}
  <p>{WORDS[usage].lead()}</p>
  {#each keys as key (key.id)}<KeyRow {key} {onchange} />{/each}
</Card>

<Dialog bind:open={adding.open} title={adding.importing ? m.keys_import_title() : m.keys_generate_title()}>
  <AddKey {usage} importing={adding.importing} {ondone} />
</Dialog>
