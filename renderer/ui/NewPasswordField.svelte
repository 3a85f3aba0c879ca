<script lang="ts">
  import type { MIN_PASSWORD_LENGTH } from '../../shared/access/access.ts'
  import Field from './Field.svelte'
  import { m } from './paraglide/messages.js'

  const SHORTEST: typeof MIN_PASSWORD_LENGTH = 8

  let {
    label,
    value = $bindable(),
    required = true,
  }: { label: string; value: string; required?: boolean } = $props()
</script>

<Field
  {label}
  hint={m.setup_password_hint({ length: SHORTEST })}
  bind:value
  {required}
  type="password"
  minlength={SHORTEST}
  maxlength={200}
  autocomplete="new-password"
/>
