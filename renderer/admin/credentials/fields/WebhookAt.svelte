<script lang="ts">
  import FieldRow from '../../../ui/FieldRow.svelte'
  import { m } from '../../../ui/paraglide/messages.js'
  import type { Draft } from '../draft.svelte.ts'
  import TextAt from './TextAt.svelte'

  const { draft, path, label, hint }: { draft: Draft; path: string; label: string; hint?: string } = $props()

  // Clearing the URL removes the whole webhook, and clearing the key removes its `auth`.
  function tidy(): void {
    if (!draft.get(`${path}.url`)) draft.set(path, undefined)
    else if (draft.get(`${path}.auth.config`)) draft.set(`${path}.auth.type`, 'apiKey')
    else draft.set(`${path}.auth`, undefined)
  }
</script>

<div onchange={tidy}>
  <TextAt {draft} path="{path}.url" {label} {hint} type="url" placeholder="https://" />
  {#if draft.get(path)}
    <FieldRow>
      <TextAt
        {draft}
        path="{path}.auth.config.headerName"
        label={m.configurations_header()}
        placeholder="X-API-Key"
      />
      <TextAt
        {draft}
        path="{path}.auth.config.value"
        label={m.configurations_header_value()}
        type="password"
        autocomplete="new-password"
      />
    </FieldRow>
  {/if}
</div>

<style>
  div {
    display: grid;
    gap: 0.75rem;
  }
</style>
