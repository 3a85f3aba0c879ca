<script lang="ts">
  import { onMount } from 'svelte'
  import type { HttpsStatus } from '../../../shared/operations/https.ts'
  import Card from '../../ui/Card.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import AcmeCard from './AcmeCard.svelte'
  import CertificateCard from './CertificateCard.svelte'
  import RelayCard from './RelayCard.svelte'
  import StaffRootCard from './StaffRootCard.svelte'
  import TodayCard from './TodayCard.svelte'
  import UploadCard from './UploadCard.svelte'
  import Ways, { type Way } from './Ways.svelte'

  const resource = new Resource(() => staff.call('GET /v1/https'))
  const onchange = (): Promise<void> => resource.refresh()
  let chosen = $state<Way>()

  function wayInUse({ source, acme, certificate }: HttpsStatus): Way {
    return source === 'relay' ? 'relay' : certificate && !acme ? 'upload' : 'acme'
  }

  onMount(() => resource.poll(2000))
</script>

<Loaded {resource}>
  {#snippet children(status)}
    {@const way = chosen ?? wayInUse(status)}
    {#if status.certificate && status.certificate.state !== 'valid'}
      {@const { state } = status.certificate}
      <Notice tone={state === 'expired' ? 'error' : 'warning'}>{m[`https_${state}_notice`]()}</Notice>
    {/if}
    <TodayCard {status} />
    {#if status.certificate}<CertificateCard {status} certificate={status.certificate} {onchange} />{/if}
    <Card title={m.https_ways()}>
      <Ways {way} onchoose={(next) => (chosen = next)} />
      <Notice tone="warning">{m.https_settle_first()}</Notice>
    </Card>
    {#if way === 'acme'}
      <AcmeCard {status} {onchange} />
    {:else if way === 'upload'}
      <UploadCard {status} {onchange} />
    {:else}
      <RelayCard />
    {/if}
    <StaffRootCard />
  {/snippet}
</Loaded>
