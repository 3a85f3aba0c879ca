<script lang="ts">
  import CircleUser from '@lucide/svelte/icons/circle-user'
  import Button from './Button.svelte'
  import Dialog from './Dialog.svelte'
  import Field from './Field.svelte'
  import Form from './Form.svelte'
  import NewPasswordField from './NewPasswordField.svelte'
  import { m } from './paraglide/messages.js'
  import { staff } from './session.svelte.ts'

  const BLANK = { oldPassword: '', password: '', repeated: '' }

  let open = $state(false)
  let form = $state({ ...BLANK })

  async function change(): Promise<void> {
    if (form.repeated !== form.password) throw new Error(m.setup_passwords_differ())
    await staff.replace(() => staff.call('POST /v1/me/password', { body: form }))
    form = { ...BLANK }
  }

  function show(): void {
    form = { ...BLANK }
    open = true
  }
</script>

<Button variant="quiet" onclick={show}>
  <CircleUser size={18} aria-hidden="true" /><span class="label">{staff.current?.principal.name}</span>
</Button>

<Dialog bind:open title={staff.current?.principal.name ?? ''}>
  {#if staff.current?.principal.kind === 'staff'}
    <Form submitLabel={m.staff_change_password()} successText={m.common_saved()} onsubmit={change}>
      <Field
        label={m.staff_old_password()}
        bind:value={form.oldPassword}
        required
        type="password"
        autocomplete="current-password"
      />
      <NewPasswordField label={m.staff_new_password()} bind:value={form.password} />
      <Field
        label={m.setup_password_again()}
        bind:value={form.repeated}
        required
        type="password"
        autocomplete="new-password"
      />
    </Form>
  {:else}
    <p>{m.staff_this_is_paired()}</p>
  {/if}
</Dialog>

<style>
  span {
    max-width: 9rem;
    overflow: hidden;
    text-overflow: ellipsis;
  }
</style>
