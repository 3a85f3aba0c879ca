<script lang="ts">
  import type { NotDerived } from '../../../../shared/presentation-exchange/languages.ts'
  import Notice from '../../../ui/Notice.svelte'
  import { m } from '../../../ui/paraglide/messages.js'

  const { notDerived }: { notDerived: NotDerived } = $props()
</script>

<Notice tone="warning">
  {m[`definitions_no_${notDerived.language}`]()}
  {m[`definitions_why_${notDerived.obstacle}`]()}
  <code>{notDerived.at}</code>
</Notice>

<style>
  code {
    display: block;
    margin-top: 0.25rem;
    overflow-wrap: anywhere;
  }
</style>
