<script lang="ts">
  import { onMount } from 'svelte'
  import type { NewPairing, Pairing, SignedIn } from '../../../shared/access/staff.ts'
  import Field from '../../ui/Field.svelte'
  import Form from '../../ui/Form.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import QrCode from '../../ui/QrCode.svelte'
  import { readReachabilityAdvice } from '../../ui/reachability.ts'
  import { Resource } from '../../ui/resource.svelte.ts'
  import Select from '../../ui/Select.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import { roleOptions } from '../parts/staff-roles.ts'

  const { sessions }: { sessions: SignedIn[] } = $props()

  const device = $state<NewPairing>({ name: '', role: 'door' })
  const advice = new Resource(() => readReachabilityAdvice(staff))
  let pairing = $state.raw<Pairing>()
  let expired = $state(false)
  const paired = $derived(sessions.some(({ accountId }) => accountId === pairing?.id))

  async function offer(): Promise<void> {
    pairing = await staff.call('POST /v1/pairings', { body: device })
    expired = false
  }

  $effect(() => {
    if (!pairing) return
    const timer = setTimeout(() => (expired = true), pairing.expiresIn * 1000)
    return () => clearTimeout(timer)
  })

  onMount(() => void advice.refresh())
</script>

{#if paired}
  <Notice tone="success">{m.staff_paired({ name: device.name })}</Notice>
{:else}
  {#if advice.value}<Notice tone="warning">{advice.value}</Notice>{/if}
  {#if pairing && !expired}
    <p role="status">{m.staff_pair_how({ minutes: Math.round(pairing.expiresIn / 60) })}</p>
    <div><QrCode text={pairing.url} label={m.staff_pair_code()} /></div>
    <code>{pairing.url}</code>
  {:else}
    {#if expired}<Notice>{m.staff_pair_expired()}</Notice>{/if}
    <Form submitLabel={m.staff_pair_submit()} onsubmit={offer}>
      <Field
        label={m.staff_device_name()}
        hint={m.staff_device_name_hint()}
        bind:value={device.name}
        required
        maxlength={100}
      />
      <Select
        label={m.staff_role()}
        hint={m[`staff_may_${device.role}`]()}
        bind:value={device.role}
        options={roleOptions('door', 'desk', 'kiosk')}
      />
    </Form>
  {/if}
{/if}

<style>
  div {
    width: min(16rem, 100%);
    margin-inline: auto;
  }
  code {
    color: var(--ink-soft);
    font-size: 0.8rem;
    text-align: center;
    overflow-wrap: anywhere;
    user-select: all;
  }
</style>
