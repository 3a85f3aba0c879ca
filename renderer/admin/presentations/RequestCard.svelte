<script lang="ts">
  import type { Snippet } from 'svelte'
  import type { PresentationConfiguration } from '../../../shared/verifier/presentations.ts'
  import Card from '../../ui/Card.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { askingSentence, type Catalogue } from '../parts/query/catalogue.ts'
  import { asDoorQuery } from './request-draft.ts'

  interface Props {
    catalogue: Catalogue
    configuration: PresentationConfiguration
    children: Snippet
  }

  const { catalogue, configuration, children }: Props = $props()
  const { id, description, dcql_query, acceptedIssuers = [], webhook } = $derived(configuration)
</script>

<Card title={description ?? id} aside={children}>
  <p>
    {#if description}<code>{id}</code><br />{/if}
    {askingSentence(catalogue, { ...asDoorQuery(dcql_query), acceptedIssuers })}
    {#if webhook}<br />{m.presentations_reports_to({ url: webhook.url })}{/if}
  </p>
</Card>

<style>
  p {
    overflow-wrap: anywhere;
  }
  code {
    color: var(--ink-soft);
  }
</style>
