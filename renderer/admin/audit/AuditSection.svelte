<script lang="ts">
  import { AUDIT_KINDS, type AuditKind } from '../../../shared/access/audit.ts'
  import Card from '../../ui/Card.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import Select from '../../ui/Select.svelte'
  import AuditList from './AuditList.svelte'

  const choices = ['all', ...Object.keys(AUDIT_KINDS)] as (AuditKind | 'all')[]
  const options = choices.map((value) => ({ value, label: m[`staff_kind_${value}`]() }))

  let kind = $state<AuditKind | 'all'>('all')
</script>

<Card>
  <div><Select label={m.staff_audit_show()} bind:value={kind} {options} /></div>
  {#key kind}<AuditList kind={kind === 'all' ? undefined : kind} />{/key}
</Card>

<style>
  div {
    max-width: 20rem;
  }
</style>
