<script lang="ts">
  import type { MIN_PASSPHRASE_LENGTH } from '../../../shared/operations/backups.ts'
  import Field from '../../ui/Field.svelte'
  import { m } from '../../ui/paraglide/messages.js'

  const MIN_LENGTH: typeof MIN_PASSPHRASE_LENGTH = 10

  let { value = $bindable(), required = true }: { value: string; required?: boolean } = $props()
  let again = $state('')
  let element = $state<HTMLInputElement>()

  $effect(() => element?.setCustomValidity(again === value ? '' : m.backups_differ()))
</script>

<Field
  label={m.backups_passphrase()}
  hint={required ? m.backups_passphrase_hint({ length: MIN_LENGTH }) : m.backups_passphrase_kept()}
  type="password"
  autocomplete="new-password"
  minlength={MIN_LENGTH}
  {required}
  bind:value
/>
<Field
  label={m.backups_again()}
  type="password"
  autocomplete="new-password"
  bind:value={again}
  bind:element
/>
