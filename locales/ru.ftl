### Russian. Written by a language model; no native speaker has reviewed it.

page_title = { $page } · { $site }
skip_to_content = Перейти к содержимому
nav_label = Главное меню
nav_login = Войти
nav_dashboard = Обзор
nav_profile = Профиль
nav_admin = Админ
nav_logout = Выйти
working = Подождите…
dismiss = Закрыть
dialog_close = ОК
back_to_login = Вернуться ко входу
error_network = Не удалось связаться с сервером. Проверьте подключение и повторите попытку.

time_seconds =
    { $count ->
        [one] { $count } секунду
        [few] { $count } секунды
        [many] { $count } секунд
       *[other] { $count } секунды
    }
time_minutes =
    { $count ->
        [one] { $count } минуту
        [few] { $count } минуты
        [many] { $count } минут
       *[other] { $count } минуты
    }
time_hours =
    { $count ->
        [one] { $count } час
        [few] { $count } часа
        [many] { $count } часов
       *[other] { $count } часа
    }
time_days =
    { $count ->
        [one] { $count } день
        [few] { $count } дня
        [many] { $count } дней
       *[other] { $count } дня
    }
date_time = { $day } { $month } { $year } г., { $time } UTC
date_months = янв., февр., мар., апр., мая, июн., июл., авг., сент., окт., нояб., дек.
list_separator = { ", " }

email_label = Электронная почта *
email_placeholder = your.email@example.com
email_required = Введите адрес электронной почты.
email_invalid = Введите адрес в формате name@example.com.
email_length = Адрес должен содержать от 6 до 255 символов.
account_label = Почта или имя пользователя *
account_placeholder = your.email@example.com
account_required = Введите адрес почты или имя пользователя.
username_label = Имя пользователя (необязательно)
username_invalid = Имя пользователя не может содержать знак @ и невидимые символы.
name_label = Имя (необязательно)
name_invalid = Имя не может содержать переносы строк и управляющие символы.
too_long =
    { $max ->
        [one] Введите не более { $max } символа.
        [few] Введите не более { $max } символов.
        [many] Введите не более { $max } символов.
       *[other] Введите не более { $max } символа.
    }

password_label = Пароль *
password_placeholder = Введите пароль
password_required = Введите пароль.
password_show = Показать пароль
password_hide = Скрыть пароль
password_shown = Пароль виден.
password_hidden = Пароль скрыт.
new_password_label = Новый пароль *
new_password_required = Придумайте пароль.
current_password_label = Текущий пароль *
confirm_password_label = Повторите пароль *
confirm_password_required = Введите пароль ещё раз.
password_mismatch = Пароли не совпадают.
password_needs = Пароль не отвечает требованиям: { $rules }.
rules_help = Требования к паролю
rule_length =
    { $max ->
        [one] от { $min } до { $max } символа
        [few] от { $min } до { $max } символов
        [many] от { $min } до { $max } символов
       *[other] от { $min } до { $max } символа
    }
rule_upper = заглавная буква
rule_lower = строчная буква
rule_digit = цифра
rule_special = специальный символ
rule_uncommon = не из числа распространённых паролей
rule_context = без вашего имени и названия сайта
rule_history =
    { $count ->
        [one] не повторяет { $count } последний пароль
        [few] не повторяет { $count } последних пароля
        [many] не повторяет { $count } последних паролей
       *[other] не повторяет { $count } последнего пароля
    }
rule_met = (выполнено)
rule_unmet = (пока не выполнено)

home_title = Добро пожаловать в { $site }
home_text = Войдите, чтобы открыть свой аккаунт.
home_continue = Перейти в аккаунт

login_title = Вход в аккаунт
login_subtitle = Добро пожаловать в { $site }
login_form_label = Форма входа
login_tabs_label = Способ входа
login_tab_magic_link = По ссылке
login_tab_password = По паролю
login_submit = Войти
login_busy = Вход…
login_missing = Заполните все обязательные поля.
login_failed_title = Не удалось войти
login_remember = Запомнить меня
login_remember_hint = Не отмечайте на общих устройствах
login_forgot = Забыли пароль?
login_reset_offer = Сбросить пароль
login_divider = или
login_signup = Нет аккаунта? Зарегистрироваться
login_support = Не получается? Обратитесь в поддержку
login_resend_verification = Отправить письмо ещё раз

magic_link_intro = Мы отправим вам на почту безопасную ссылку для входа. Пароль не нужен!
magic_link_submit = Получить ссылку
magic_link_busy = Отправка…
magic_link_sent = Мы отправили ссылку на адрес { $email }. Перейдите по ней, чтобы войти.
magic_link_open_title = Завершите вход
magic_link_open_text = Вы входите как { $email }.
magic_link_no_password = Эта ссылка не подтверждает пароль, указанный при регистрации, поэтому пароля у вас пока не будет. Его можно задать в профиле.
magic_link_open_submit = Войти в аккаунт
magic_code_label = Или введите код
magic_code_hint = 8 цифр из последнего письма.
magic_code_submit = Войти по коду
magic_code_resume = Ввести код из письма
link_request_new = Запросить новую ссылку

sent_title = Проверьте почту!
sent_expires = Ссылка действует { $time }
sent_expired = Срок действия ссылки истёк.
sent_not_received = Письмо не пришло?
sent_resend = Отправить ещё раз
sent_resend_wait = (можно через { $time })
sent_change_email = Указать другой адрес

signup_title = Создайте аккаунт
signup_subtitle = Это займёт всего минуту
signup_email_label = { "" }
signup_password_label = { "" }
signup_submit = Зарегистрироваться
signup_busy = Регистрация…
signup_login = Уже есть аккаунт? Войти
signup_sent = Мы отправили письмо на адрес { $email }. Перейдите по ссылке в нём, чтобы завершить регистрацию.
verify_title = Подтвердите почту
verify_text = Подтвердите, что { $email } — ваш адрес.
verify_password_hint = Пароль, который вы указали при регистрации.
verify_submit = Подтвердить почту
verify_resend_text = Введите адрес, указанный при регистрации, и мы отправим новую ссылку.
verify_resend_submit = Отправить ещё раз

forgot_title = Забыли пароль?
forgot_intro = Введите адрес почты, и мы отправим письмо для восстановления доступа.
forgot_account_label = Аккаунт *
forgot_submit = Отправить письмо
forgot_busy = Отправка…
forgot_have_code = У меня уже есть код
reset_title = Придумайте новый пароль
reset_first_title = Придумайте пароль
reset_first_submit = Задать пароль
reset_first_busy = Сохранение…
reset_text = Для аккаунта { $email }
reset_code_label = Код восстановления *
reset_code_hint = 8 цифр из письма.
reset_code_required = Введите код из письма.
reset_submit = Сбросить пароль
reset_busy = Сброс…
reset_request_new = Запросить новый код
captcha_label = Цифры с картинки *
captcha_required = Введите цифры с картинки или из аудиозаписи.
captcha_image_alt = Капча: нужно ввести шесть цифр. Их можно прослушать в аудиозаписи ниже.
captcha_audio = Прослушать цифры (на английском)
captcha_refresh = Показать другие цифры
captcha_working = Проверяем, что вы не робот…
captcha_done = Проверка безопасности пройдена

dashboard_title = Обзор
dashboard_greeting = Здравствуйте, { $name }
dashboard_text = Вы вошли в { $site }.
dashboard_email = Почта
dashboard_username = Имя пользователя
dashboard_roles = Роли
dashboard_apps = Ваши приложения
dashboard_manage = Управлять аккаунтом

profile_title = Ваш профиль
profile_forced_title = Измените пароль
forced_first_login = Ваш пароль задал кто-то другой. Чтобы продолжить, придумайте свой.
forced_expired = Срок действия пароля истёк. Чтобы продолжить, придумайте новый.
forced_admin = Администратор просит вас изменить пароль. Чтобы продолжить, придумайте новый.
forced_temporary = Вы вошли с временным паролем. Чтобы продолжить, придумайте свой.
profile_confirm_label = Ваш пароль *
profile_log_in_again = В целях безопасности перед этим изменением выйдите и войдите снова.
profile_name_title = Имя
profile_username_text = Ваше имя пользователя: { $username }.
profile_name_label = Отображаемое имя
profile_name_submit = Сохранить имя
profile_password_title = Пароль
profile_password_text = После изменения пароля сеансы на других ваших устройствах завершатся.
profile_password_none = У вашего аккаунта пока нет пароля.
profile_password_submit = Изменить пароль
profile_password_set = Задать пароль
profile_email_title = Почта
profile_email_text = Ваш адрес: { $email }. Новый заменит его, как только вы его подтвердите.
profile_email_label = Новый адрес почты *
profile_email_submit = Изменить адрес
profile_email_pending = Ожидает подтверждения
profile_email_cancel = Отменить
confirm_email_title = Подтвердите новый адрес
confirm_email_text = Теперь в вашем аккаунте будет использоваться адрес { $email }.
confirm_email_proof = Сначала подтвердите, что аккаунт, из которого пришёл запрос, принадлежит вам. Если вы ничего не запрашивали, закройте эту страницу.
confirm_email_log_in = Войти и подтвердить
confirm_email_submit = Использовать этот адрес
sessions_title = Активные сеансы
sessions_current = Это устройство
sessions_detail = Последняя активность: { $time }, с адреса { $ip }
sessions_revoke = Завершить
sessions_revoke_all = Выйти на всех устройствах
sessions_log_in = Войти заново, чтобы завершить другие сеансы
history_title = История входов
history_success = Успешно
history_failure = Неудачно
history_detail = { $time }, с адреса { $ip }
delete_title = Удаление аккаунта
delete_text = Аккаунт будет удалён навсегда. Отменить это нельзя.
delete_confirm = Я понимаю, что мой аккаунт будет удалён
delete_confirm_required = Установите флажок для подтверждения.
delete_submit = Удалить аккаунт

factor_title = Подтвердите, что это вы
factor_code_text = Введите код из приложения-аутентификатора.
factor_code_label = Код из 6 цифр *
factor_code_required = Введите код.
factor_recovery_text = Введите один из сохранённых резервных кодов. Каждый действует один раз.
factor_recovery_label = Резервный код *
factor_passkey_text = Используйте отпечаток пальца, распознавание лица, блокировку экрана или ключ безопасности.
factor_remember = Запомнить это устройство на { $time }
factor_submit = Подтвердить
factor_passkey_submit = Использовать ключ доступа
factor_use_app = Использовать аутентификатор
factor_use_passkey = Использовать ключ доступа
factor_use_recovery = Использовать резервный код
enrol_title = Добавьте второй фактор
enrol_text = Для входа в { $site } нужно дополнительно подтвердить, что это вы. Выберите способ, чтобы завершить вход.
step_up_text = Для этой страницы нужно дополнительно подтвердить, что это вы. Добавьте второй фактор, и мы вернём вас на неё.
step_up_log_in = Войти снова и продолжить
enrol_other = Выбрать другой способ
authenticator_title = Настройте приложение-аутентификатор
authenticator_add = Настроить аутентификатор
authenticator_replace = Сменить аутентификатор
authenticator_scan = Отсканируйте QR-код в приложении-аутентификаторе и введите код, который оно покажет.
authenticator_qr_alt = QR-код с ключом настройки, указанным ниже
authenticator_key = Или введите этот ключ настройки:
authenticator_open = Открыть в приложении на этом устройстве
passkey_login = Войти с ключом доступа
passkey_add = Добавить ключ доступа
passkey_name_label = Название нового ключа доступа (необязательно)
passkey_rename = Переименовать
passkey_rename_title = Переименуйте ключ доступа
notice_passkey_renamed = Ключ доступа переименован.
passkey_cancelled = Ключ доступа не был использован. Повторите попытку или выберите другой способ.
passkey_exists = На этом устройстве уже есть ключ доступа для вашего аккаунта.
passkey_unsupported = Для ключей доступа нужен современный браузер с включённым JavaScript.
passkey_offer_title = Входите быстрее
passkey_offer_text = С ключом доступа можно входить по отпечатку пальца, лицу или с помощью блокировки экрана. Он также служит вторым фактором, поэтому одного пароля для входа в ваш аккаунт будет недостаточно.
passkey_offer_skip = Не сейчас
codes_title = Сохраните резервные коды
codes_text = Если вы потеряете второй фактор, каждый из этих кодов позволит войти один раз. Храните их в надёжном месте: больше мы их не покажем.
codes_download = Скачать
codes_saved = Коды сохранены
codes_name = Резервные коды
codes_left =
    { $count ->
        [one] Остался { $count } код
        [few] Осталось { $count } кода
        [many] Осталось { $count } кодов
       *[other] Осталось { $count } кода
    }
codes_renew = Обновить
factors_title = Вторые факторы
factors_text = Со вторым фактором для входа в аккаунт недостаточно только пароля или только доступа к почте.
factors_added = Добавлено: { $time }
factors_used = Последнее использование: { $time }
factors_remove = Удалить
devices_title = Запомненные устройства
devices_detail = С адреса { $ip }, до { $time }
devices_forget = Забыть
review_title = Проверьте способы входа
review_text = Они действуют и после изменения пароля. Удалите те, которые добавили не вы.
review_none = Войти в ваш аккаунт можно только с паролем или через вашу почту.
review_done = Продолжить
log_in_to_change = Войдите снова, чтобы внести изменения
back_to_profile = Вернуться в профиль

provider_login = Продолжить через { $provider }
linked_title = Привязанные аккаунты
linked_not = Не привязан
linked_link = Привязать
linked_unlink = Отвязать
apps_title = Подключённые приложения
apps_detail = Доступ разрешён { $time }
apps_disconnect = Отключить
tokens_title = Токены приложений
tokens_text = Токен позволяет скрипту или программе на телефоне работать с одним приложением от вашего имени.
tokens_unused = Ещё не использовался
tokens_expires = Действует до { $time }
tokens_revoke = Отозвать
token_app_label = Приложение
token_name_label = Для чего он нужен? *
token_name_required = Введите название токена.
token_days_label = Срок действия в днях (необязательно)
token_create = Создать токен
token_title = Ваш токен приложения
token_text = Скопируйте его сейчас: больше мы его не покажем. Укажите его в программе как пароль или в заголовке Latchkey-Token.
consent_title = Разрешить доступ приложению?
consent_text = Приложение { $app } запрашивает вход с вашим аккаунтом { $email }. Оно сможет:
consent_allow = Разрешить
consent_deny = Отклонить
logout_title = Выйти?
logout_text = Вы выйдете из аккаунта { $email } в { $site }.
logout_submit = Выйти
logout_stay = Не выходить
no_access_title = Нет доступа
no_access_text = Вы вошли как { $email }. У этого аккаунта нет доступа к приложению.
onward_title = Возврат в приложение
onward_link = Продолжить

support_title = Не получается войти?
support_mail_title = Письмо не пришло
support_mail_text = Загляните в папку «Спам» и проверьте, нет ли в адресе опечаток. Затем запросите новое письмо.
support_password_title = Вы забыли пароль
support_password_text = Мы отправим письмо, с помощью которого можно задать новый.
support_locked_title = Ваш аккаунт заблокирован
support_locked_text = Если много раз ввести неверный пароль, аккаунт блокируется. Сообщение при входе подскажет, как восстановить доступ.
support_contact = Обратиться в поддержку
support_no_contact = Ничего не помогло? Обратитесь к тому, кто управляет сайтом { $site }.

not_found_title = Страница не найдена
not_found_text = По этому адресу ничего нет. Проверьте, нет ли в нём опечаток.
problem_title = Что-то пошло не так
go_home = На главную

error_missing_fields = Заполните все обязательные поля.
error_invalid_input = Исправьте отмеченные поля и повторите попытку.
error_malformed = Не удалось прочитать запрос: { $cause }
error_weak_password = Этот пароль слишком распространён. Придумайте такой, который труднее угадать.
error_password_context = Пароль содержит ваше имя, название сайта или другое слово, которое здесь легко угадать. Придумайте другой.
error_password_breached = Этот пароль встречался в утечках данных. Придумайте другой.
error_password_reused =
    { $count ->
        [one] Новый пароль не должен совпадать с { $count } предыдущим паролем.
        [few] Новый пароль не должен совпадать с { $count } предыдущими паролями.
        [many] Новый пароль не должен совпадать с { $count } предыдущими паролями.
       *[other] Новый пароль не должен совпадать с { $count } предыдущими паролями.
    }
error_password_unchanged = Придумайте пароль, который отличается от текущего.
error_password_required = Введите пароль, чтобы подтвердить, что это вы.
error_signup_password = Введите пароль, который вы указали при регистрации.
error_email_change_proof = Введите пароль аккаунта, из которого запрошено это изменение, или сначала войдите в него.
error_login_link_invalid = Эта ссылка для входа недействительна. Запросите новую.
error_login_link_expired = Срок действия ссылки для входа истёк. Запросите новую.
error_login_code_invalid = Код неверный или больше не действует. Проверьте его или перейдите по ссылке из письма.
error_login_code_expired = Срок действия кода истёк. Запросите новую ссылку.
error_link_invalid = Эта ссылка недействительна. Запросите новую.
error_link_expired = Срок действия ссылки истёк. Запросите новую.
error_link_used = Эта ссылка уже использована. Запросите новую.
error_code_invalid = Неверный код восстановления. Проверьте его или запросите новый.
error_code_expired = Срок действия кода восстановления истёк. Запросите новый.
error_captcha_failed = Проверка безопасности не пройдена, или её время истекло. Повторите попытку.
error_invalid_credentials = Неверный адрес почты или пароль. Повторите попытку.
error_initial_password_expired = Срок действия одноразового пароля истёк. Сбросьте пароль или попросите новый у администратора.
error_wrong_password = Неверный пароль. Повторите попытку.
error_unknown_account = Аккаунт с таким адресом не найден. Зарегистрируйтесь.
attempts_remaining =
    { $count ->
        [one] Осталась { $count } попытка.
        [few] Осталось { $count } попытки.
        [many] Осталось { $count } попыток.
       *[other] Осталось { $count } попытки.
    }
error_unauthenticated = Войдите, чтобы продолжить.
error_second_factor_required = Подтвердите вход вторым фактором.
error_enrol_by_mail = Второй фактор нужно настроить заново. Мы отправили вам письмо со ссылкой для этого.
error_account_disabled = Этот аккаунт неактивен. Обратитесь в поддержку.
error_email_unverified = Перед входом подтвердите адрес почты.
error_password_change_required = Измените пароль, чтобы продолжить.
error_cross_site = Запрос пришёл с другого сайта, поэтому он отклонён.
error_method_disabled = Этот способ входа отключён.
error_registration_closed = Регистрация закрыта.
error_approval_pending = Ваш аккаунт ожидает одобрения администратора. О решении мы сообщим по почте.
approval_title = Ожидание одобрения
invitation_title = Вас пригласили
invitation_text = Выберите, как создать аккаунт в { $site }.
invitation_by_email = Регистрация по почте
error_domain_not_allowed = Адрес { $email } здесь использовать нельзя. Укажите адрес в домене { $domains }.
error_domain_not_listed = Адрес { $email } здесь использовать нельзя. Укажите рабочий или учебный адрес.
error_invitation_invalid = Приглашение истекло, уже использовано или отозвано. Если вы уже зарегистрировались, войдите. Если нет, попросите новое.
error_forbidden = У вас нет прав на это действие.
error_proxy_parameter = В настройках прокси-сервера указан неизвестный параметр «{ $name }». Допустим только «role».
error_proxy_target = Прокси-сервер обратился за проверкой запроса не по тому адресу, поэтому запрос отклонён.
error_proxy_header = Заголовок «{ $name }» можно принять за тот, который вправе задавать только прокси-сервер, поэтому запрос отклонён.
error_last_admin = Это последний администратор. Сначала назначьте администратором кого-нибудь ещё.
error_not_found = Не найдено.
error_method_not_allowed = Этот адрес не поддерживает такой метод HTTP.
error_username_taken = Это имя пользователя занято. Выберите другое.
error_username_unsafe = В имени пользователя допустимы обычные буквы, цифры, одиночные пробелы и знаки препинания. Нельзя использовать особые знаки и невидимые символы, а также смешивать алфавиты.
error_email_lookalike = В адресе есть невидимый символ, лигатура или другая особая форма буквы. Введите его обычными буквами.
error_email_taken = Аккаунт с таким адресом почты уже существует.
error_email_unchanged = Это ваш текущий адрес.
error_role_invalid = Название роли должно содержать от 1 до 64 символов: букв, цифр, точек, двоеточий, дефисов или подчёркиваний.
error_too_large = Размер запроса превышает 16 KiB.
error_locked = Аккаунт заблокирован: слишком много неудачных попыток. Попробуйте снова через { $time } или сбросьте пароль.
error_locked_recovery = Аккаунт заблокирован: слишком много неудачных попыток. Чтобы разблокировать его, сбросьте пароль.
error_locked_admin = Аккаунт заблокирован: слишком много неудачных попыток. Чтобы разблокировать его, обратитесь в поддержку.
error_wait = Слишком много попыток входа. Подождите { $time } и попробуйте снова.
error_throttled = Слишком много запросов. Повторите попытку через { $time }.
error_mail_throttled = Письмо на этот адрес недавно уже запрашивали. Проверьте почту или повторите попытку через { $time }.
error_internal = Не удалось завершить аутентификацию. Повторите попытку позже.
error_unavailable = В системе временный сбой. Повторите попытку чуть позже.

error_challenge_invalid = Время для входа истекло. Войдите снова.
error_recent_login_required = В целях безопасности перед этим изменением войдите снова.
error_factor_code = Код неверный или уже использован.
error_codes_locked = Слишком много неверных кодов. Повторите попытку через { $time }.
error_setup_expired = Время для настройки истекло. Начните заново.
error_last_factor = Вашему аккаунту нужен второй фактор. Прежде чем удалить этот, добавьте другой.
error_no_factor = Сначала добавьте второй фактор.
error_passkey_failed = Не удалось проверить ключ доступа. Повторите попытку.
error_passkey_unknown = Этот ключ доступа не относится ни к одному аккаунту на этом сайте. Возможно, он был удалён.
error_too_many_passkeys = В аккаунте может быть не более 20 ключей доступа. Сначала удалите один из них.
error_last_way_in = Это ваш единственный способ входа. Прежде чем удалить его, добавьте другой.
error_provider_failed = Не удалось завершить вход. Начните заново.
error_provider_stale = Время для входа через { $provider } истекло, или вход был начат в другом браузере. Начните заново.
error_provider_denied = Сервис { $provider } не разрешил вход. Повторите попытку или войдите другим способом.
error_provider_down = Вход через { $provider } сейчас не работает. Повторите попытку позже или войдите другим способом.
error_provider_closed = Этот аккаунт { $provider } не привязан ни к одному аккаунту на этом сайте, а регистрация закрыта. Если у вас есть аккаунт, войдите другим способом и привяжите { $provider } в профиле.
error_provider_unverified = Сервис { $provider } не подтвердил ваш адрес почты. Зарегистрируйтесь или войдите другим способом, а затем привяжите { $provider } в профиле.
error_provider_lookalike = В вашем адресе в { $provider } есть символ, который можно принять за другой. Зарегистрируйтесь или войдите другим способом, а затем привяжите { $provider } в профиле.
error_provider_taken = Аккаунт с таким адресом почты уже существует. Войдите в него другим способом, а затем привяжите { $provider } в профиле.
error_provider_linked = Этот аккаунт { $provider } уже привязан, или к вашему аккаунту привязан другой.
error_app_unknown = Приложение, которое направило вас сюда, не зарегистрировано в { $site }.
error_app_address = Приложение, которое направило вас сюда, указало незарегистрированный адрес возврата.
error_app_answer_stale = Эта попытка входа в приложение уже завершена. Вернитесь в приложение и начните заново.
error_user_code = Код неверный, истёк или уже использован. Проверьте код на своём устройстве.
device_title = Подключение устройства
device_code_label = Введите код с экрана устройства
device_continue = Продолжить
device_confirm_title = Разрешить доступ устройству?
device_warning = Продолжайте, только если вы сами начали подключение и видите этот код на устройстве перед собой. Если код вам кто-то прислал, отклоните запрос.
device_address = Устройство отправило запрос с адреса { $ip }.
device_allowed_title = Устройство подключено
device_allowed = Можете вернуться к своему устройству.
device_denied_title = Устройство не подключено
device_denied = Устройство не получило никакого доступа. Эту страницу можно закрыть.
error_app_role = У вашего аккаунта нет доступа к приложению { $app }. Обратитесь к администратору.
error_no_such_client = Приложения с идентификатором { $id } не существует.
error_app_second_factor = Для приложения { $app } нужен второй фактор. Сначала добавьте его.
error_proxy_app = Прокси-сервер спрашивает о приложении, которого нет в { $site }, поэтому вход закрыт для всех.
error_proxy_host = В { $site } для этого приложения указан другой адрес, поэтому здесь вход закрыт для всех.
error_proxy_no_path = Прокси-сервер не сообщил, какой путь запрошен, поэтому запрос отклонён.
error_app_token = Токен приложения неверный, истёк, отозван или выдан для другого приложения.
error_too_many_tokens =
    { $max ->
        [one] В аккаунте может быть не более { $max } токена приложений. Сначала отзовите один.
        [few] В аккаунте может быть не более { $max } токенов приложений. Сначала отзовите один.
        [many] В аккаунте может быть не более { $max } токенов приложений. Сначала отзовите один.
       *[other] В аккаунте может быть не более { $max } токена приложений. Сначала отзовите один.
    }
error_token_days = Введите число дней от 1 до { $max }.
token_app_required = Выберите приложение.
no_access_part = Вы вошли как { $email }. У этого аккаунта нет доступа к этой части приложения.
no_access_switch = Сменить аккаунт
no_cookie_title = Нет файла cookie
no_cookie_text = Не удалось войти в приложение { $app }: браузер не вернул его файл cookie. Разрешите файлы cookie для { $host } и повторите попытку.
no_cookie_hint = Если файлы cookie разрешены, сообщите администратору: возможно, их отбрасывает прокси-сервер.
no_cookie_retry = Повторить
notice_token_revoked = Токен приложения отозван.

setup_title = Настройка { $site }
setup_text = Создайте аккаунт первого администратора. После этого ссылка перестанет работать.
setup_no_passwords = Пароли отключены, поэтому вы будете входить по ссылке, отправленной на этот адрес.
setup_submit = Создать администратора
setup_factor_text = У администратора есть доступ ко всем аккаунтам. Защитите свой ключом доступа или приложением-аутентификатором.
setup_factor_skip = Пока пропустить
error_setup_link = Ссылка для настройки неверна или создана больше часа назад. Чтобы получить новую, перезапустите сервер.

secure_title = Защитите аккаунт
secure_text = Если входили не вы, у кого-то ещё есть доступ к аккаунту { $email }.
secure_hint = Сеансы на всех устройствах завершатся, а пароль перестанет действовать. Затем мы отправим вам письмо со ссылкой для восстановления доступа.
secure_submit = Защитить аккаунт
secure_done = Сеансы на всех устройствах завершены. Мы отправили ссылку на адрес { $email }: перейдите по ней, чтобы восстановить доступ.

scope_openid = Знать, какой аккаунт принадлежит вам
scope_profile = Видеть ваше имя и имя пользователя
scope_email = Видеть ваш адрес почты
scope_groups = Видеть ваши роли
scope_own = Действовать от вашего имени с разрешением { $scope }
scope_resource = Использовать { $resource } от вашего имени
scope_claims = Видеть эти данные вашего аккаунта: { $claims }
scope_offline_access = Сохранять этот доступ после вашего выхода
scope_lifetime = Продлевать этот доступ максимум { $time }, если вы не отключите приложение в профиле
authenticator_name = Приложение-аутентификатор
notice_factor_added = Второй фактор добавлен.
notice_factor_removed = Второй фактор удалён.
notice_device_forgotten = На этом устройстве снова потребуется второй фактор.
notice_linked = Аккаунт привязан.
notice_unlinked = Аккаунт отвязан.
notice_app_disconnected = Приложение отключено.

magic_link_accepted = Ссылка для входа отправлена
notice_welcome = С возвращением!
notice_no_password = Добро пожаловать! У вашего аккаунта пока нет пароля. Его можно задать в профиле.
notice_logged_out = Вы вышли из аккаунта.
notice_resent = Мы отправили письмо ещё раз.
notice_verified = Адрес почты подтверждён. Теперь можно войти.
notice_invitation = Вас пригласили. Создайте аккаунт ниже.
notice_recovery_sent = Если аккаунт с таким адресом существует, мы отправили письмо для восстановления доступа.
notice_password_reset = Пароль сброшен. Войдите с новым паролем.
notice_password_changed = Пароль изменён.
notice_name_changed = Имя сохранено.
notice_email_pending = Мы отправили ссылку для подтверждения на новый адрес.
notice_email_cancelled = Изменение адреса отменено.
notice_email_changed = Адрес почты изменён.
notice_session_revoked = Сеанс завершён.
notice_account_deleted = Ваш аккаунт удалён.
mailbox_title = Почта демоверсии
mailbox_text = Все письма, отправленные этой демоверсией, начиная с последнего. Обновите страницу, чтобы увидеть новые.
mailbox_empty = Писем пока нет.
device_name = { $browser } на { $system }
device_unknown = Неизвестное устройство
language_name = Русский
language_label = Язык
error_language = Выберите один из этих языков: { $languages }

mail_link_fallback = Если кнопка не работает, скопируйте этот адрес в браузер:
mail_not_you = Если это были не вы, немедленно сбросьте пароль и обратитесь в поддержку.
mail_reset_button = Сбросить пароль

mail_magic_link_subject = Ваша ссылка для входа — { $site }
mail_magic_link_body = Нажмите кнопку ниже, чтобы войти в аккаунт. Ссылка действует { $time }.
mail_magic_link_button = Войти в аккаунт
mail_magic_link_code = Или введите этот код на странице, где вы запросили ссылку. Никому его не сообщайте.
mail_magic_link_footer = Если вы не запрашивали вход, проигнорируйте это письмо.

mail_verify_subject = Подтвердите почту — { $site }
mail_verify_body = Подтвердите этот адрес, чтобы завершить регистрацию. Ссылка действует { $time }.
mail_verify_button = Подтвердить почту
mail_verify_footer = Если вы не регистрировались, проигнорируйте это письмо.

mail_taken_subject = У вас уже есть аккаунт — { $site }
mail_taken_body = Кто-то пытался зарегистрироваться с этим адресом, но аккаунт с ним уже существует. Если это были вы, просто войдите.
mail_taken_button = Войти
mail_taken_footer = Если это были не вы, проигнорируйте это письмо. В вашем аккаунте ничего не изменилось.

mail_recovery_subject = Сброс пароля — { $site }
mail_recovery_body = Чтобы задать новый пароль, введите этот код или нажмите кнопку ниже. Код и ссылка действуют { $time }.
mail_temporary_body = Войдите один раз с этим временным паролем или нажмите кнопку ниже, чтобы задать новый. Пароль и ссылка действуют { $time }.
mail_recovery_footer = Если вы этого не запрашивали, проигнорируйте это письмо. Ваш пароль не изменился.

mail_lock_subject = Оповещение безопасности: аккаунт заблокирован — { $site }
mail_lock_body = Ваш аккаунт заблокирован: было слишком много неудачных попыток входа. Последняя — с адреса { $ip }.
mail_lock_footer = Если это были не вы, возможно, кто-то подбирает ваш пароль.
mail_lock_admin_footer = Разблокировать аккаунт может только администратор. Если это были не вы, возможно, кто-то подбирает ваш пароль.

mail_new_device_subject = Вход с нового устройства — { $site }
mail_new_device_body = Кто-то вошёл в ваш аккаунт из браузера, который раньше для этого не использовался.
mail_new_device_when = Когда: { $time }
mail_new_device_browser = Браузер: { $device }
mail_new_device_address = IP-адрес: { $ip }
mail_new_device_button = Это не я
mail_new_device_footer = Если это были вы, ничего делать не нужно. Ссылка действует { $time }.

mail_password_changed_subject = Ваш пароль изменён — { $site }
mail_password_changed_body = Пароль вашего аккаунта только что изменили с адреса { $ip }.
mail_ways_in_remain = По-прежнему действуют эти способы входа: { $names }. Если среди них есть чужие, удалите их в профиле или обратитесь в поддержку.

mail_email_confirm_subject = Подтвердите новый адрес — { $site }
mail_email_confirm_body = Подтвердите, что теперь в вашем аккаунте нужно использовать этот адрес. Ссылка действует { $time }.
mail_email_confirm_button = Использовать этот адрес
mail_email_confirm_footer = Если вы этого не запрашивали, проигнорируйте это письмо.
mail_email_pending_subject = Запрос на изменение адреса почты — { $site }
mail_email_pending_body = Кто-то запросил изменение адреса вашего аккаунта на { $email }. Чтобы отменить запрос, измените пароль или выйдите на всех устройствах.
mail_email_changed_subject = Ваш адрес почты изменён — { $site }
mail_email_changed_body = Вместо этого адреса в вашем аккаунте теперь используется { $email }.
mail_contact_support = Если это были не вы, немедленно обратитесь в поддержку.

mail_way_in_subject = Ваши способы входа изменились — { $site }
mail_factor_added_body = С адреса { $ip } в ваш аккаунт добавлен второй фактор: { $name }
mail_factor_removed_body = С адреса { $ip } из вашего аккаунта удалён второй фактор: { $name }
mail_app_token_body = С адреса { $ip } для вашего аккаунта создан токен приложения: { $name }
mail_api_key_body = С адреса { $ip } от имени вашего аккаунта создан ключ для API администрирования: { $name }
mail_factors_cleared_body = Администратор удалил из вашего аккаунта все вторые факторы и резервные коды.
mail_codes_renewed_body = Ваши резервные коды обновлены с адреса { $ip }. Старые больше не действуют.
mail_linked_body = С адреса { $ip } к вашему аккаунту привязан аккаунт { $name }. Теперь через него можно входить от вашего имени.
mail_unlinked_body = Ваш аккаунт { $name } отвязан. Запрос пришёл с адреса { $ip }.
mail_admin_unlinked_body = Администратор отвязал ваш аккаунт от { $name } и завершил ваши сеансы на всех устройствах.
mail_codes_locked_body = Кто-то с адреса { $ip } прошёл первый шаг входа в ваш аккаунт, а затем ввёл слишком много неверных кодов.
mail_code_used_subject = Использован резервный код — { $site }
mail_code_used_body =
    { $count ->
        [one] Для входа с адреса { $ip } использован один из ваших резервных кодов. У вас остался { $count } код.
        [few] Для входа с адреса { $ip } использован один из ваших резервных кодов. У вас осталось { $count } кода.
        [many] Для входа с адреса { $ip } использован один из ваших резервных кодов. У вас осталось { $count } кодов.
       *[other] Для входа с адреса { $ip } использован один из ваших резервных кодов. У вас осталось { $count } кода.
    }

mail_invite_subject = Вас пригласили — { $site }
mail_invite_body = Администратор создал для вас аккаунт в { $site }. Ссылка действует { $time }.
mail_invite_button = Настроить аккаунт
mail_invite_footer = Если вы не ждали приглашения, проигнорируйте это письмо.

mail_approval_subject = Новый аккаунт ожидает одобрения — { $site }
mail_approval_body = Зарегистрирован аккаунт { $email }, адрес подтверждён. Войти в него нельзя, пока его не одобрит администратор.
mail_approval_button = Посмотреть заявки
mail_approval_footer = Когда регистраций много, письмо приходит не о каждой. В списке есть все.
mail_approved_subject = Ваш аккаунт одобрен — { $site }
mail_approved_body = Администратор одобрил ваш аккаунт. Теперь можно войти.
mail_approved_button = Войти
mail_approved_footer = Вы получили это письмо, потому что зарегистрировались в { $site }.
mail_declined_subject = Ваша регистрация отклонена — { $site }
mail_declined_body = Администратор отклонил вашу регистрацию, и аккаунт удалён.
mail_declined_footer = Если вы считаете, что это ошибка, обратитесь в поддержку.

mail_secured_subject = Ваш аккаунт защищён — { $site }
mail_secured_body = Администратор завершил ваши сеансы на всех устройствах и удалил пароль, вторые факторы, привязанные аккаунты и подключённые приложения. Чтобы восстановить доступ, нажмите кнопку ниже. Ссылка действует { $time }.
mail_self_secured_body = По вашему запросу сеансы на всех устройствах завершены, а пароль больше не действует. Чтобы восстановить доступ, нажмите кнопку ниже. Ссылка действует { $time }.
mail_secured_button = Восстановить доступ
mail_secured_footer = Если срок действия ссылки истёк, запросите новую на странице входа.

mail_enrol_subject = Настройте второй фактор заново — { $site }
mail_enrol_body = Ваш аккаунт перенесён в новый сервис входа, но второй фактор перенести не удалось. Нажмите кнопку ниже, чтобы войти и настроить новый. Ссылка действует { $time }.
mail_enrol_button = Настроить второй фактор
mail_enrol_footer = Если сейчас пытались войти не вы, кто-то ещё знает ваш пароль. Сбросьте его на странице входа.

mail_deleted_subject = Ваш аккаунт удалён — { $site }
mail_deleted_body = Ваш аккаунт удалён по вашему запросу.

mail_test_subject = Тестовое письмо — { $site }
mail_test_body = Если вы это читаете, { $site } может отправлять письма.
mail_test_footer = Эту проверку запросил оператор. Ничего делать не нужно.
