<script lang="ts">
  import { MAX_LOGO_BYTES } from '../../../shared/venue/branding.ts'
  import { Action } from '../../ui/action.svelte.ts'
  import { branding } from '../../ui/branding.svelte.ts'
  import Button from '../../ui/Button.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { sendPrintLogo } from '../../ui/print/logo.ts'
  import { staff } from '../../ui/session.svelte.ts'

  const limit = { kilobytes: MAX_LOGO_BYTES / 1024 }

  const action = new Action()
  let input = $state<HTMLInputElement>()

  function upload({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    const file = currentTarget.files?.[0]
    currentTarget.value = ''
    if (!file) return
    void action.run(async () => {
      if (file.size > MAX_LOGO_BYTES) throw new Error(m.branding_too_large(limit))
      const changed = await staff.call('PUT /v1/branding/logo', { body: file })
      branding.set(changed)
      await sendPrintLogo(changed)
    })
  }

  const remove = (): Promise<void> =>
    action.run(async () => branding.set(await staff.call('DELETE /v1/branding/logo')))
</script>

<div>
  <input bind:this={input} hidden type="file" accept=".png,.jpg,.jpeg,.webp,.svg" onchange={upload} />
  <Button onclick={() => input?.click()}>{m.branding_upload()}</Button>
  {#if branding.current?.logoUrl}<Button variant="danger" onclick={remove}>{m.branding_remove()}</Button>{/if}
  <small>{m.branding_formats(limit)}</small>
</div>
{#if action.error}<Notice tone="error">{action.error}</Notice>{/if}

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem 0.75rem;
    align-items: center;
  }
  small {
    color: var(--ink-soft);
  }
</style>
