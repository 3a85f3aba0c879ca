<script lang="ts">
  import { untrack } from 'svelte'
  import type { Saved } from '../../../shared/issuer/issuance.ts'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import FieldRow from '../../ui/FieldRow.svelte'
  import Form from '../../ui/Form.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { staff } from '../../ui/session.svelte.ts'
  import type { Catalogue } from './catalogue.ts'
  import { Draft } from './draft.svelte.ts'
  import BlockAt from './fields/BlockAt.svelte'
  import ChoiceAt from './fields/ChoiceAt.svelte'
  import DurationAt from './fields/DurationAt.svelte'
  import ListAt from './fields/ListAt.svelte'
  import SwitchAt from './fields/SwitchAt.svelte'
  import TextAt from './fields/TextAt.svelte'
  import WebhookAt from './fields/WebhookAt.svelte'

  const { catalogue, onclose }: { catalogue: Catalogue; onclose: (saved?: Saved<object>) => unknown } =
    $props()

  const draft = new Draft(untrack(() => catalogue.issuance))
  const images = $derived(catalogue.images.map(({ key }) => ({ value: key, label: key })))

  async function save(): Promise<void> {
    await onclose(
      await draft.submit(await staff.call('GET /issuer-management/issuance'), (body) =>
        staff.call('POST /issuer-management/issuance', { body: { notifyWebhook: null, ...body } }),
      ),
    )
  }
</script>

<header>
  <h2>{m.configurations_settings()}</h2>
  <Button variant="quiet" onclick={() => onclose()}>{m.common_cancel()}</Button>
</header>

<Form submitLabel={m.common_save()} onsubmit={save}>
  <Card title={m.configurations_issuer_display()}>
    <ListAt {draft} path="display" addLabel={m.configurations_add_language()}>
      {#snippet item(path)}
        <FieldRow>
          <TextAt {draft} path="{path}.name" label={m.configurations_name()} />
          <TextAt {draft} path="{path}.locale" label={m.configurations_language()} placeholder="en-US" />
          <ChoiceAt
            {draft}
            path="{path}.logo.uri"
            label={m.configurations_logo()}
            none={m.configurations_no_image()}
            options={images}
            onchoose={(uri) => draft.set(`${path}.logo`, uri && { uri })}
          />
        </FieldRow>
      {/snippet}
    </ListAt>
  </Card>

  <Card title={m.configurations_offers()}>
    <DurationAt {draft} path="offerLifeTime" label={m.configurations_offer_lifetime()} />
    <TextAt
      {draft}
      path="batchSize"
      type="number"
      min="1"
      max="100"
      required
      label={m.configurations_batch()}
      hint={m.configurations_batch_hint()}
    />
    <WebhookAt
      {draft}
      path="notifyWebhook"
      label={m.configurations_notify()}
      hint={m.configurations_notify_hint()}
    />
  </Card>

  <Card title={m.configurations_demands()}>
    <p>{m.configurations_demands_hint()}</p>
    <SwitchAt {draft} path="dPopRequired" label={m.configurations_dpop()} />
    <SwitchAt {draft} path="responseEncryptionRequired" label={m.configurations_encryption()} />
    <SwitchAt {draft} path="walletAttestationRequired" label={m.configurations_wallet_attestation()} />
    <p>{m.dialects_eudi_providers()}</p>
    <ListAt {draft} path="walletProviders" addLabel={m.configurations_add_provider()}>
      {#snippet item(path)}
        <TextAt {draft} path="{path}.issuer" label={m.configurations_provider()} placeholder="https://" />
        <FieldRow>
          <BlockAt
            {draft}
            path="{path}.certificate"
            holds="text"
            label={m.configurations_provider_certificate()}
          />
          <BlockAt {draft} path="{path}.jwks" holds="json" label={m.configurations_provider_keys()} />
        </FieldRow>
      {/snippet}
    </ListAt>
  </Card>

  <Card title={m.configurations_authorization()}>
    <p>{m.configurations_clients_hint()}</p>
    <ListAt {draft} path="walletClients" addLabel={m.configurations_add_client()}>
      {#snippet item(path)}
        <FieldRow>
          <TextAt {draft} path="{path}.clientId" label={m.configurations_client_id()} required />
          <TextAt
            {draft}
            path="{path}.clientSecret"
            type="password"
            autocomplete="new-password"
            label={m.configurations_client_secret()}
            hint={draft.get(`${path}.hasSecret`)
              ? m.configurations_secret_kept()
              : m.configurations_secret_hint()}
          />
        </FieldRow>
        <BlockAt
          {draft}
          path="{path}.redirectUris"
          holds="lines"
          rows={2}
          label={m.configurations_redirects()}
          hint={m.configurations_one_a_line()}
        />
      {/snippet}
    </ListAt>
    <BlockAt
      {draft}
      path="authServers"
      holds="lines"
      rows={2}
      label={m.configurations_servers()}
      hint={m.configurations_one_a_line()}
    />
  </Card>
</Form>

<style>
  header {
    display: flex;
    align-items: center;
    justify-content: space-between;
  }
  h2 {
    font-size: 1.2rem;
  }
  p {
    color: var(--ink-soft);
    font-size: 0.9rem;
  }
</style>
