<script lang="ts">
  import { onMount } from 'svelte'
  import type { FIRST_ADMIN, Login } from '../../shared/access/access.ts'
  import { errorText } from './errors.ts'
  import Field from './Field.svelte'
  import Form from './Form.svelte'
  import { pairing } from './links.ts'
  import Notice from './Notice.svelte'
  import { m } from './paraglide/messages.js'

  // Importing the value would bring zod into the page. The type keeps the two equal.
  const DEFAULT_NAME: typeof FIRST_ADMIN = 'admin'

  interface Props {
    submitLabel?: string
    onlogin: (login: Login) => Promise<unknown>
  }

  const { submitLabel = m.common_sign_in(), onlogin }: Props = $props()

  let name = $state<string>(DEFAULT_NAME)
  let password = $state('')
  let passwordField = $state<HTMLInputElement>()

  async function submit(): Promise<void> {
    passwordField?.select()
    await onlogin({ name, password })
  }

  onMount(() => passwordField?.focus())
</script>

{#if pairing.failure}<Notice tone="warning">{errorText(pairing.failure)}</Notice>{/if}
<Form {submitLabel} onsubmit={submit} wide>
  <Field
    label={m.common_login_name()}
    bind:value={name}
    required
    autocomplete="username"
    autocapitalize="none"
  />
  <Field
    label={m.common_login_password()}
    bind:value={password}
    bind:element={passwordField}
    required
    type="password"
    autocomplete="current-password"
  />
</Form>
